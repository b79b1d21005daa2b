/** A boundary record: one link or wet node, as the kernels see it. Fields are 32-bit words. */
const FIELD_NAMES = [
  /** Which generated rule handles it. */
  'variant',
  /** The `cell` pointer. */
  'cell',
  /** The address of the record that it takes from. */
  'partner',
  /** The inputs of a link rule. */
  'fraction',
  'speed',
  'memory',
  /** The part of the returning population that is known when the cell has collided. */
  'returned',
  /** What the link sent in the last even and odd step: two, so that a partner can read one while the other is written. */
  'sent0',
  'sent1',
  /** The momentum exchanged along the link since it was last read. */
  'impulse',
] as const;

export type Field = (typeof FIELD_NAMES)[number];

export const FIELD = Object.fromEntries(FIELD_NAMES.map((name, k) => [name, k])) as Record<Field, number>;
/** A node has no use for these, and keeps its velocity in them. */
export const NODE_VELOCITY: readonly Field[] = ['fraction', 'speed', 'returned'];
export const RECORD_WORDS = FIELD_NAMES.length;
export const RECORD_BYTES = 4 * RECORD_WORDS;
