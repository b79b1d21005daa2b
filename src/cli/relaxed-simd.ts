import { setFlagsFromString } from 'node:v8';

/** Node 20 has the fused multiply-add that kernels use in browsers, but only behind a flag. */
export function allowRelaxedSimd(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--experimental-wasm-relaxed-simd');
}
