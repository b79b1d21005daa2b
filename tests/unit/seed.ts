import fc from 'fast-check';

fc.configureGlobal({ seed: Number(process.env.WHORL_SEED ?? 20260101) });
