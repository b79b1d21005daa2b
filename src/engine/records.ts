/**
 * A boundary record is one link or wet node. Records lie in pages that hold a run of floats for each field, so a rule
 * touches only the fields it uses, and can take four neighbours at once. Tasks say which rule runs on which records.
 */
const FIELD_NAMES = [
  /** The inputs of a link rule, with `fraction`. */
  'speed',
  'memory',
  /** The part of the returning population that is known when the cell has collided. */
  'returned',
  /** What the link sent in the last even and odd step: two, so that a partner can read one while the other is written. */
  'sent0',
  'sent1',
  'fraction',
  /** The momentum exchanged along the link since it was last read. */
  'impulse',
] as const;

export type Field = (typeof FIELD_NAMES)[number];

/** Records in a page. An odd number of cache lines keeps the fields out of each other's cache sets. */
export const PAGE = 144;
/** Each field's distance, in words, from a record's address. */
export const FIELD = Object.fromEntries(FIELD_NAMES.map((name, k) => [name, k * PAGE])) as Record<
  Field,
  number
>;
export const sentField = (parity: number): Field => (parity === 0 ? 'sent0' : 'sent1');
/** The words in a page. Sides have no use for the last two fields. */
export const PAGE_WORDS = { bodies: FIELD_NAMES.length * PAGE, sides: FIELD.fraction };
export type TableName = keyof typeof PAGE_WORDS;
/** A node keeps its velocity in these. */
export const NODE_VELOCITY: readonly Field[] = ['speed', 'returned', 'sent0'];

/** A task's words: which rule to run, and its three pointers. */
export const TASK = { rule: 0, cell: 1, record: 2, partner: 3 };
export const TASK_WORDS = 4;

/** A task covers one cell, or four along x or y. Each variant has a rule for each. */
export const SPREADS = ['single', 'row', 'column'] as const;
export type Spread = (typeof SPREADS)[number];
export const ruleOf = (variant: number, spread: Spread): number =>
  SPREADS.length * variant + SPREADS.indexOf(spread);

/** A link's cell and direction. A node has direction 0. */
export interface LinkEnd {
  readonly cell: readonly number[];
  readonly i: number;
}

/** What a record is made from. */
export interface BoundaryItem extends LinkEnd {
  readonly variant: number;
  readonly fraction?: number;
  /** c·u of a wall or inlet. */
  readonly speed?: number;
  /** The outward normal of an open side. */
  readonly normal?: readonly number[];
  /** What a wet node imposes. */
  readonly velocity?: readonly number[];
  readonly partner?: LinkEnd;
  readonly body?: string;
}
