import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { ISOLATION_HEADERS } from './src/cli/headers.ts';

export default defineConfig({
  base: './',
  plugins: [react()],
  server: { headers: ISOLATION_HEADERS },
  worker: { format: 'es' },
  build: { chunkSizeWarningLimit: 900 },
  test: {
    include: ['tests/unit/**/*.test.ts'],
    setupFiles: ['tests/unit/seed.ts'],
    testTimeout: 300_000,
    fileParallelism: false,
  },
});
