import { bgk } from './bgk.ts';
import type { Collision, Rates } from './collision.ts';
import { auto, cumulant } from './cumulant.ts';
import { mrt } from './mrt.ts';
import { raw } from './raw.ts';
import { regularised } from './regularised.ts';
import { trt } from './trt.ts';

export type { Collision, Rates } from './collision.ts';

export const COLLISIONS = { auto, bgk, trt, mrt, 'raw-mrt': raw, regularised, cumulant } satisfies Record<
  string,
  Collision
>;

export type CollisionName = keyof typeof COLLISIONS;

/** All four rates: the user's where the operator lets them be tuned, else its own, else 1. */
export function ratesFor(
  collision: Collision,
  tau: number,
  chosen: Partial<Rates<number>> = {},
): Rates<number> {
  const rates = { bulk: 1, third: 1, fourth: 1, ...collision.defaultRates?.(tau), shear: 1 / tau };
  for (const name of collision.tunable) rates[name] = chosen[name] ?? rates[name];
  return rates;
}
