import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { siteFiles } from './scripts/site-files.js';
import { ISOLATION_HEADERS } from './src/embed/headers.ts';

/** The command and the Node API. They sit as deep as their sources do, and so find the app in the same place. */
const forNode = defineConfig({
  publicDir: false,
  build: {
    ssr: true,
    outDir: 'lib/node',
    target: 'node20',
    rolldownOptions: {
      input: { whorl: 'src/cli/main.ts', api: 'src/cli/api.ts', crew: 'src/engine/crew.ts' },
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
});

const forBrowser = (building: boolean) =>
  defineConfig({
    base: './',
    plugins: [react(), siteFiles()],
    // regl's checks of its arguments are a third of its size, and its minified build has none.
    resolve: { alias: building ? { regl: 'regl/dist/regl.min.js' } : {} },
    server: { headers: ISOLATION_HEADERS },
    worker: { format: 'es' },
    build: {
      chunkSizeWarningLimit: 900,
      modulePreload: { polyfill: false },
      // d3 builds its colour maps with these, and the unused maps would otherwise stay in.
      rolldownOptions: { treeshake: { manualPureFunctions: ['ramp', 'colors'] } },
    },
    test: {
      include: ['tests/unit/**/*.test.ts'],
      setupFiles: ['tests/unit/seed.ts'],
      testTimeout: 300_000,
      maxWorkers: 2,
    },
  });

export default defineConfig(({ mode, command }) =>
  mode === 'node' ? forNode : forBrowser(command === 'build'),
);
