/** Shorthands for zod/mini, which is a fifth of zod's size and has no chained methods. */
import * as z from 'zod/mini';
import english from 'zod/v4/locales/en.js';

z.config(english());

export const between = (min: number, max: number, reason?: string): z.ZodMiniNumber<number> =>
  z.number().check(z.gte(min, reason), z.lte(max, reason));

export const listOf = <Item extends z.ZodMiniType>(
  item: Item,
  most: number,
  fewest?: number,
): z.ZodMiniArray<Item> => z.array(item).check(...(fewest ? [z.minLength(fewest)] : []), z.maxLength(most));

export const exactly = <Item extends z.ZodMiniType>(count: number, item: Item): z.ZodMiniArray<Item> =>
  z.array(item).check(z.length(count));

export { _default as orElse } from 'zod/mini';
