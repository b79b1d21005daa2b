/** Works out, row by row, the links and nodes at which fluid meets a body or a side. */
import { type Body, pivotOf } from '../geometry/bodies.ts';
import { cellAt, contains, positionOf, rowOf } from '../geometry/grid.ts';
import type { Cut, Raster } from '../geometry/raster.ts';
import { inner, minus, plus, type Point, times } from '../geometry/space.ts';
import type { Vector } from '../physics/lattice.ts';
import type { Plan } from '../scene/plan.ts';
import { isWet, type PlacedSide, sideVelocity } from '../scene/sides.ts';
import type { Variants } from './variants.ts';

/** A link's cell and direction. */
export interface LinkEnd {
  readonly cell: readonly number[];
  readonly i: number;
}

export interface BoundaryItem extends LinkEnd {
  readonly variant: number;
  readonly fraction?: number;
  /** c·u of a wall or inlet. */
  readonly speed?: number;
  /** The outward normal of an open side. */
  readonly normal?: Vector;
  /** What a wet node imposes. */
  readonly velocity?: Vector;
  readonly partner?: LinkEnd;
  readonly body?: string;
}

/** The cells of fluid that an inlet or an opening needs in front of it. With fewer it would ring, so it acts as a wall. */
export const CLEARANCE = 3;

export class Boundary {
  constructor(
    private readonly plan: Plan,
    private readonly raster: Raster,
    private readonly variants: Variants,
  ) {}

  /** The items of a run of rows, links before the nodes that rely on them. */
  itemsIn(firstRow: number, endRow: number): BoundaryItem[] {
    const { grid, lattice } = this.plan;
    const bodies = new Map(this.raster.bodies.map((body) => [body.id, body]));
    const [links, nodes]: BoundaryItem[][] = [[], []];
    for (let row = firstRow; row < endRow; row++) {
      for (const cut of this.raster.cuts[row]) {
        const item = this.onBody(cellAt(grid, cut.x, row), cut, bodies.get(cut.body)!);
        if (item) links.push(item);
      }
      const alongSide = this.touching(cellAt(grid, 1, row)).some((x) => x !== 0);
      for (let x = 0; x < grid.shape[0]; x += alongSide ? 1 : grid.shape[0] - 1) {
        const cell = cellAt(grid, x, row);
        if (this.raster.isSolid(cell)) continue;
        for (let i = 1; i < lattice.velocities.length; i++) {
          const item = this.onSide(cell, i);
          if (item) links.push(item);
        }
        const node = this.variants.node(this.touching(cell));
        if (node)
          nodes.push({ cell, i: 0, variant: node.variant, velocity: this.velocityOn(node.side, cell) });
      }
      if (this.variants.scheme.courier) links.push(...this.couriersIn(row));
    }
    // Like records in a run make the kernels' choice of rule easy to predict.
    return [...links.sort((a, b) => a.variant - b.variant), ...nodes];
  }

  /**
   * What a side imposes beside a cell, `shift` cells from its centre. A parabolic profile spans the stretch of inlet
   * that obstacles leave open, and is flat along a periodic axis.
   */
  velocityOn(side: PlacedSide, cell: readonly number[], shift?: Vector): Vector {
    const { grid, sides, scene } = this.plan;
    const mean = sideVelocity(side, cell.length);
    if (side.type !== 'inlet' || side.profile === 'uniform') return mean;
    const profile = cell.map((k, axis) => {
      if (axis === side.axis || sides[2 * axis].type === 'periodic') return 1;
      const [low, high] = [-1, 1].map((step, end) => {
        const probe = [...cell];
        do probe[axis] += step;
        while (contains(grid, probe) && !this.raster.isSolid(probe));
        return probe[axis] - step * (!contains(grid, probe) && isWet(scene, sides[2 * axis + end]) ? 1 : 0.5);
      });
      const s = (k + (shift?.[axis] ?? 0) - low) / (high - low);
      return 6 * s * (1 - s);
    });
    return times(
      mean,
      profile.reduce((product, x) => product * x),
    );
  }

  /** Whether a side has room to work at one of its cells. */
  hasClearance({ axis, outward }: PlacedSide, cell: readonly number[]): boolean {
    const inward = this.plan.lattice.find(cell.map((_, a) => (a === axis ? -outward : 0)));
    for (let depth = 0; depth < CLEARANCE - 1; depth++)
      if (this.cutAt(cell.with(axis, cell[axis] - depth * outward), inward)) return false;
    return !this.raster.isSolid(cell);
  }

  private touching(cell: readonly number[]): Vector {
    return cell.map((k, axis) => (k === 0 ? -1 : k === this.plan.grid.shape[axis] - 1 ? 1 : 0));
  }

  /** Through which side, on each axis, a link leaves the domain. */
  private leaving(cell: readonly number[], i: number): Vector {
    return this.touching(cell).map((x, axis) => (x === this.plan.lattice.velocities[i][axis] ? x : 0));
  }

  /** A surface beyond a side does not count: the link meets the side first. */
  private cutAt(cell: readonly number[], i: number): Cut | undefined {
    const cut = this.raster.cuts[rowOf(this.plan.grid, cell)].find(
      ({ x, direction }) => x === cell[0] && direction === i,
    );
    return cut && this.counts(cell, cut) ? cut : undefined;
  }

  private counts(cell: readonly number[], { direction, fraction }: Cut): boolean {
    const outward = this.leaving(cell, direction);
    return (
      outward.every((x) => x === 0) ||
      (fraction < 0.499 && this.variants.crossing(direction, outward) !== undefined)
    );
  }

  /** Whether the population that heads for the wall comes straight from a fluid cell behind. */
  private hasFluidBehind(cell: readonly number[], i: number): boolean {
    const back = this.plan.lattice.opposite[i];
    return this.leaving(cell, back).every((x) => x === 0) && !this.cutAt(cell, back);
  }

  private onBody(cell: readonly number[], cut: Cut, body: Body): BoundaryItem | undefined {
    if (!this.counts(cell, cut)) return undefined;
    const { direction: i, fraction } = cut;
    const { scheme } = this.variants;
    const c = this.plan.lattice.velocities[i];
    const looksBack = fraction < 0.5 || scheme.farLooksBack;
    const role = looksBack && !this.hasFluidBehind(cell, i) ? 'halfway' : fraction < 0.5 ? 'near' : 'far';
    const { spin = 0 } = body.parts[0];
    const arm: Point =
      spin === 0 ? [0, 0] : minus(positionOf(this.plan.grid, plus(cell, times(c, fraction))), pivotOf(body));
    return {
      cell,
      i,
      variant: this.variants.wall(role, i),
      fraction,
      speed: spin * (arm[0] * c[1] - arm[1] * c[0]),
      partner: role === 'near' && scheme.courier ? { cell: minus(cell, c), i } : undefined,
      body: body.id,
    };
  }

  private couriersIn(row: number): BoundaryItem[] {
    const { grid, lattice } = this.plan;
    return lattice.velocities.flatMap((c, i) => {
      const ahead = plus(cellAt(grid, 1, row), c);
      if (i === 0 || !contains(grid, ahead)) return [];
      return this.raster.cuts[rowOf(grid, ahead)]
        .filter(
          (cut) => cut.direction === i && cut.fraction < 0.5 && this.hasFluidBehind(ahead.with(0, cut.x), i),
        )
        .map((cut) => ({
          cell: minus(ahead.with(0, cut.x), c),
          i,
          variant: this.variants.wall('courier', i),
        }));
    });
  }

  private onSide(cell: readonly number[], i: number): BoundaryItem | undefined {
    const { grid, lattice } = this.plan;
    const outward = this.leaving(cell, i);
    const crossing =
      outward.some((x) => x !== 0) && !this.cutAt(cell, i) && this.variants.crossing(i, outward);
    if (!crossing) return undefined;
    const { side, variant, onward } = crossing;
    const c = lattice.velocities[i];
    const closed = (): BoundaryItem => ({ cell, i, variant: this.variants.wall('halfway', i), speed: 0 });
    const cramped = (at: readonly number[]): boolean =>
      ['inlet', 'outlet', 'open'].includes(side.type) && !this.hasClearance(side, at);
    if (cramped(cell)) return closed();
    if (!onward) return { cell, i, variant, speed: inner(c, this.velocityOn(side, cell, times(c, 0.5))) };

    const target = cell.map((k, axis) =>
      onward[axis] === c[axis] ? (k + c[axis] + grid.shape[axis]) % grid.shape[axis] : k,
    );
    const partner = { cell: target, i: lattice.opposite[lattice.find(onward)] };
    if (this.raster.isSolid(target) || this.cutAt(target, partner.i) || cramped(target)) return closed();
    return { cell, i, variant, partner, normal: outward.map((x, axis) => (axis === side.axis ? x : 0)) };
  }
}
