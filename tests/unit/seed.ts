import fc from 'fast-check';
import { allowRelaxedSimd } from '../../src/cli/relaxed-simd.ts';

allowRelaxedSimd();

fc.configureGlobal({ seed: Number(process.env.WHORL_SEED ?? 20260101) });
