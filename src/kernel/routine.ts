import type { Expr, Place } from './expr.ts';

export interface Store {
  readonly to: Place;
  readonly value: Expr;
}

/** Stores whose values are all computed from memory as it was before the first of them, so they may work in place. */
export type Block = readonly Store[];

export interface Case {
  readonly block: Block;
  /** With four, the block acts on four floats at each place. */
  readonly lanes: 1 | 4;
  /** The bytes between those, for pointers whose floats do not lie side by side. */
  readonly spacing?: Readonly<Record<string, number>>;
  /** Where to read how often it runs, which is at least once. Each time, the routine's `pointers` move on past its floats. */
  readonly repeats?: Place;
}

/** One case for each value of an integer in memory. */
export interface Choice {
  readonly by: Place;
  readonly cases: readonly Case[];
}

/**
 * A cursor of this name points to `WORKSPACE_BYTES` that the calling thread has to itself, and gets a routine tuned for
 * speed. Its items must not depend on each other, and it may read one past the last.
 */
export const WORKSPACE = 'workspace';
export const WORKSPACE_BYTES = 8192;

/** A loop over items in memory. Compiled, it is called as `routine(count, ...cursors)`. */
export interface Routine extends Pick<Case, 'spacing'> {
  /** Items handled at once. The count must be a multiple of it. */
  readonly lanes: 1 | 4;
  /** The pointers that the caller passes, in order, each with the bytes it advances per item. The first must advance. */
  readonly cursors: Readonly<Record<string, number>>;
  /** Further pointers, read from memory for each item. */
  readonly pointers?: Readonly<Record<string, Place>>;
  readonly body: Block | Choice;
  /** A cheaper body, which stands in when these floats have these values at the start of a call. */
  readonly shortcut?: { readonly given: readonly (readonly [Place, number])[]; readonly body: Block };
}

export type CompiledRoutine = (count: number, ...cursors: number[]) => void;
