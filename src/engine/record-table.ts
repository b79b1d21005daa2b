/** Keeps the boundary records in memory, chunk by chunk, and reads the forces back out of them. */
import { positionOf } from '../geometry/grid.ts';
import { inner } from '../geometry/space.ts';
import { AMBIENT_EXCESS } from '../physics/equilibrium.ts';
import type { BoundaryItem, LinkEnd } from './boundary.ts';
import type { Heap } from './heap.ts';
import type { Layout } from './layout.ts';
import type { Pool } from './pool.ts';
import { FIELD, NODE_VELOCITY, RECORD_BYTES, RECORD_WORDS } from './records.ts';

/** What is remembered of a chunk's records besides the records themselves. */
interface ChunkNotes {
  /** Each record's cell and direction, as one number. */
  readonly keys: Float64Array;
  /** The key of each record's partner, or -1. */
  readonly partners: Float64Array;
  /** For each body, its records here: number, direction, and the x and y of the cell. */
  readonly bodies: Map<string, number[]>;
  /** The index of the first record's first word. */
  start: number;
}

/** Momentum given to a body, in lattice units, and its moment about the origin, with the arm in L. */
export interface Impulse {
  readonly momentum: number[];
  moment: number;
}

export class RecordTable {
  count = 0;
  private readonly chunks: ChunkNotes[];

  constructor(
    private readonly heap: Heap,
    private readonly layout: Layout,
    private readonly pool: Pool,
  ) {
    const none = new Float64Array();
    this.chunks = layout.chunkRows
      .slice(1)
      .map(() => ({ keys: none, partners: none, bodies: new Map(), start: 0 }));
  }

  /**
   * Gives some chunks new items. A link that was there before keeps its memory; a new one starts from the velocity
   * of its cell, which `velocityAt` gives in cells per step.
   */
  replace(
    changed: ReadonlyMap<number, readonly BoundaryItem[]>,
    latticeSpeed: number,
    velocityAt: (cell: readonly number[]) => number[],
  ): void {
    const contents = this.chunks.map(({ start, keys }, chunk) => {
      const items = changed.get(chunk);
      return items
        ? this.encode(chunk, items, latticeSpeed, velocityAt)
        : this.heap.ints.slice(start, start + keys.length * RECORD_WORDS);
    });
    this.count = contents.reduce((sum, words) => sum + words.length / RECORD_WORDS, 0);
    this.heap.reserve(this.layout.records + this.count * RECORD_BYTES);
    let start = this.layout.records / 4;
    contents.forEach((words, chunk) => {
      this.heap.ints.set(words, start);
      this.chunks[chunk].start = start;
      this.pool.assignRecords(chunk, 4 * start, words.length / RECORD_WORDS);
      start += words.length;
    });
    this.introducePartners();
  }

  /** Follows a change of lattice speed. */
  rescale(factor: number): void {
    for (let k = 0; k < this.count; k++)
      this.heap.floats[this.layout.records / 4 + k * RECORD_WORDS + FIELD.memory] *= factor;
  }

  /** The impulse on each body over the last `steps`, by momentum exchange; the count then starts afresh. */
  takeImpulses(steps: number): Map<string, Impulse> {
    const { floats } = this.heap;
    const { velocities, weights, dimension } = this.layout.lattice;
    const impulses = new Map<string, Impulse>();
    for (const { bodies, start } of this.chunks) {
      for (const [id, links] of bodies) {
        const impulse = impulses.get(id) ?? {
          momentum: Array.from({ length: dimension }, () => 0),
          moment: 0,
        };
        impulses.set(id, impulse);
        for (let k = 0; k < links.length; k += 4) {
          const at = start + links[k] * RECORD_WORDS + FIELD.impulse;
          const c = velocities[links[k + 1]];
          const amount = floats[at] - 2 * steps * weights[links[k + 1]] * AMBIENT_EXCESS;
          floats[at] = 0;
          for (let axis = 0; axis < dimension; axis++) impulse.momentum[axis] += amount * c[axis];
          impulse.moment += amount * (links[k + 2] * c[1] - links[k + 3] * c[0]);
        }
      }
    }
    return impulses;
  }

  private keyOf({ cell, i }: LinkEnd): number {
    return this.layout.indexOf(cell) * this.layout.lattice.velocities.length + i;
  }

  private encode(
    chunk: number,
    items: readonly BoundaryItem[],
    latticeSpeed: number,
    velocityAt: (cell: readonly number[]) => number[],
  ): Int32Array {
    const { grid, lattice } = this.layout;
    const old = this.chunks[chunk];
    const before = new Map(Array.from(old.keys, (key, k) => [key, old.start + k * RECORD_WORDS]));
    const ints = new Int32Array(items.length * RECORD_WORDS);
    const floats = new Float32Array(ints.buffer);
    const keys = Float64Array.from(items, (item) => this.keyOf(item));
    const bodies = new Map<string, number[]>();

    const memoryOf = ({ cell, i, speed, normal, variant }: BoundaryItem, was: number | undefined): number => {
      const kept = was !== undefined && this.heap.ints[was + FIELD.variant] === variant;
      const { floats: current } = this.heap;
      if (normal) return kept ? current[was + FIELD.memory] : inner(normal, velocityAt(cell));
      if (speed === undefined) return 0;
      const moving = kept
        ? current[was + FIELD.memory] + latticeSpeed * current[was + FIELD.speed]
        : inner(lattice.velocities[i], velocityAt(cell));
      return moving - latticeSpeed * Math.fround(speed);
    };

    items.forEach((item, k) => {
      const at = k * RECORD_WORDS;
      ints[at + FIELD.variant] = item.variant;
      ints[at + FIELD.cell] = 4 * this.layout.indexOf(item.cell);
      floats[at + FIELD.fraction] = item.fraction ?? 0;
      floats[at + FIELD.speed] = item.speed ?? 0;
      floats[at + FIELD.memory] = memoryOf(item, before.get(keys[k]));
      item.velocity?.forEach((u, axis) => (floats[at + FIELD[NODE_VELOCITY[axis]]] = u));
      if (item.body === undefined) return;
      if (!bodies.has(item.body)) bodies.set(item.body, []);
      // A force along the link has the same moment wherever on the link it acts, so the cell's centre will do.
      const [x, y] = positionOf(grid, item.cell);
      bodies.get(item.body)!.push(k, item.i, x, y);
    });
    const partners = Float64Array.from(items, ({ partner }) => (partner ? this.keyOf(partner) : -1));
    this.chunks[chunk] = { keys, partners, bodies, start: old.start };
    return ints;
  }

  private introducePartners(): void {
    const addresses = new Map<number, number>();
    for (const { partners } of this.chunks) for (const key of partners) if (key >= 0) addresses.set(key, 0);
    for (const { keys, start } of this.chunks)
      keys.forEach((key, k) => addresses.has(key) && addresses.set(key, 4 * (start + k * RECORD_WORDS)));
    for (const { partners, start } of this.chunks)
      partners.forEach(
        (key, k) => (this.heap.ints[start + k * RECORD_WORDS + FIELD.partner] = addresses.get(key) ?? 0),
      );
  }
}
