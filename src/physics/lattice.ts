export type Vector = readonly number[];

/** D2Q9 on cells whose height is `aspect` times their width. */
export interface Rectangle {
  readonly aspect: number;
  /** The third moments at equilibrium, over the momentum. */
  readonly gamma: number;
  /** The fourth moment at equilibrium, for a unit of excess density, of u² and of v². */
  readonly fourth: readonly number[];
}

export interface Lattice {
  readonly name: string;
  readonly dimension: number;
  /** The rest velocity comes first. */
  readonly velocities: readonly Vector[];
  /** The same in cell widths a step, which differs only where cells are not square. */
  readonly speeds: readonly Vector[];
  readonly weights: readonly number[];
  /** What each population gains for a unit of momentum along its speed: 3w on square cells. */
  readonly drifts: readonly number[];
  /** One over the square of its speed of sound, and so the excess density for a unit of pressure. */
  readonly stiffness: number;
  readonly rectangle?: Rectangle;
  readonly opposite: readonly number[];
  /** One direction of each opposite pair; the rest direction is in none. */
  readonly pairs: readonly number[];
  /** The index of a velocity, or -1 when the lattice lacks it. */
  find(velocity: Vector): number;
}

/** The speed of sound on square cells, in cells per step. */
export const SOUND_SPEED = Math.sqrt(1 / 3);

/** A lattice is its weights by squared speed; everything else follows. */
function lattice(dimension: number, weightBySquaredSpeed: readonly number[]): Lattice {
  const squared = (c: Vector): number => c.reduce((sum, x) => sum + x * x, 0);
  let cube: Vector[] = [[]];
  for (let axis = 0; axis < dimension; axis++) cube = [0, 1, -1].flatMap((x) => cube.map((c) => [...c, x]));
  const velocities = cube
    .filter((c) => weightBySquaredSpeed[squared(c)] > 0)
    .sort((a, b) => squared(a) - squared(b));
  const find = (velocity: Vector): number =>
    velocities.findIndex((c) => c.every((x, axis) => x === velocity[axis]));
  const weights = velocities.map((c) => weightBySquaredSpeed[squared(c)]);
  const opposite = velocities.map((c) => find(c.map((x) => -x)));
  return {
    name: `D${dimension}Q${velocities.length}`,
    dimension,
    velocities,
    speeds: velocities,
    weights,
    drifts: weights.map((w) => 3 * w),
    stiffness: 3,
    opposite,
    pairs: [...velocities.keys()].filter((i) => i < opposite[i]),
    find,
  };
}

/** Weights from Krüger et al. 2017, table 3.1. */
export const LATTICES = {
  D2Q9: lattice(2, [4 / 9, 1 / 9, 1 / 36]),
  D3Q15: lattice(3, [2 / 9, 1 / 9, 0, 1 / 72]),
  D3Q19: lattice(3, [1 / 3, 1 / 18, 1 / 36]),
  D3Q27: lattice(3, [8 / 27, 2 / 27, 1 / 54, 1 / 216]),
};

/** D2Q5 or D3Q7, which suffice to carry a scalar. Its velocities are the first of every lattice above. */
export const axialLattice = (dimension: number): Lattice =>
  lattice(dimension, dimension === 2 ? [1 / 3, 1 / 6] : [1 / 4, 1 / 8]);

/** One population, which stays where it is. */
export const restingLattice = (dimension: number): Lattice => lattice(dimension, [1]);

export type LatticeName = keyof typeof LATTICES;

export const axes = ({ dimension }: { readonly dimension: number }): number[] =>
  Array.from({ length: dimension }, (_, axis) => axis);

export const soundSpeedOf = ({ stiffness }: Lattice): number => Math.sqrt(1 / stiffness);
