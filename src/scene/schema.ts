/** The scene: one JSON document that describes an experiment. Lengths are in L, speeds in U and times in L/U. */
import * as z from 'zod';
import { decodeMesh } from '../geometry/mesh/mesh.ts';
import { COLLISIONS } from '../physics/collisions/index.ts';
import { EQUILIBRIA } from '../physics/equilibrium.ts';
import { FORCINGS } from '../physics/forcing.ts';
import { LATTICES } from '../physics/lattice.ts';
import { WALLS } from '../physics/links.ts';
import { NODE_SCHEMES } from '../physics/nodes.ts';
import { BLOCKS, HOLDINGS, MODEL_VIEWS } from './blocks.ts';
import { PATTERNS } from './start.ts';

export const SCENE_VERSION = 1;
export const REYNOLDS_RANGE = { min: 0.01, max: 1e6 };

export const MAX_INSTRUMENTS = 100;
export const NACA_DIGITS = /^\d\d(?!00)\d\d$/;

export const keysOf = <Key extends string>(table: Record<Key, unknown>): Key[] => Object.keys(table) as Key[];

const coordinate = z.number().min(-1e6).max(1e6);
const length = z.number().positive().max(1e6);
const angle = z.number().min(-360).max(360).default(0);
const tilt = z.number().min(-360).max(360).optional();
const naca = z
  .string()
  .regex(NACA_DIGITS, 'must be four digits with some thickness, such as "2412"')
  .default('0012');
const flat = z.array(coordinate).length(2);
const solid = z.array(coordinate).length(3);
const vector = z.array(coordinate).min(2).max(3);
const velocity = z.array(z.number().min(-100).max(100)).min(2).max(3);
const id = z.string().min(1).max(100);
const text = z.string().max(2000);

const side = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('inlet'),
    /** The mean over the inlet. */
    speed: z.number().min(0).max(100).default(1),
    profile: z.enum(['uniform', 'parabolic']).default('uniform'),
    ...HOLDINGS,
  }),
  z.strictObject({ type: z.literal('outlet'), pressure: coordinate.optional() }),
  z.strictObject({ type: z.literal('wall'), velocity: velocity.optional(), ...HOLDINGS }),
  z.strictObject({ type: z.literal('slip') }),
  z.strictObject({ type: z.literal('periodic') }),
  z.strictObject({ type: z.literal('open'), velocity: velocity.optional() }),
]);

const role = {
  id: id.optional(),
  partOf: id.optional(),
  erase: z.boolean().optional(),
  spin: z.number().min(-1000).max(1000).optional(),
  referenceArea: length.optional(),
  ...HOLDINGS,
};

/** An outline of chord 1 with its nose at x = 0, which stands in for `naca`. */
const section = z.array(flat).min(3).max(10_000).optional();
const posed = { ...role, center: solid, angle, yaw: tilt, roll: tilt };

const obstacle = z.discriminatedUnion('shape', [
  z.strictObject({ ...role, shape: z.literal('circle'), center: flat, radius: length }),
  z.strictObject({ ...role, shape: z.literal('sphere'), center: solid, radius: length }),
  z.strictObject({
    ...role,
    shape: z.literal('rectangle'),
    center: flat,
    size: z.array(length).length(2),
    angle,
  }),
  z.strictObject({ ...posed, shape: z.literal('box'), size: z.array(length).length(3) }),
  z.strictObject({
    ...posed,
    shape: z.literal('wing'),
    naca,
    section,
    chord: length.default(1),
    span: length,
  }),
  z.strictObject({
    ...posed,
    shape: z.literal('mesh'),
    length,
    data: z.string().refine((data) => decodeMesh(data) !== undefined, 'is damaged; import the model again'),
  }),
  z.strictObject({ ...role, shape: z.literal('cylinder'), from: solid, to: solid, radius: length }),
  z.strictObject({ ...role, shape: z.literal('polygon'), points: z.array(flat).min(3).max(10_000) }),
  z.strictObject({
    ...role,
    shape: z.literal('stroke'),
    points: z.array(vector).min(1).max(100_000),
    radius: length,
  }),
  z.strictObject({
    ...role,
    shape: z.literal('airfoil'),
    naca,
    section,
    center: flat,
    chord: length.default(1),
    angle,
  }),
]);

const rate = z.number().gt(0).lt(2).optional();

const method = z.strictObject({
  collision: z.enum(keysOf(COLLISIONS)).default('auto'),
  rates: z.strictObject({ bulk: rate, third: rate, fourth: rate }).optional(),
  smagorinsky: z.number().min(0).max(0.5).default(0),
  equilibrium: z.enum(keysOf(EQUILIBRIA)).default('incompressible'),
  forcing: z.enum(keysOf(FORCINGS)).default('guo'),
  lattice: z.enum(keysOf(LATTICES)).optional(),
  walls: z.enum(keysOf(WALLS)).default('bouzidi'),
  sides: z.enum(['bounce-back', ...keysOf(NODE_SCHEMES)]).default('bounce-back'),
  /** The Mach number of the fastest imposed speed. Errors in unsteady flow go with its square, and cost with its inverse. */
  mach: z.number().min(0.001).max(0.3).default(0.1),
  /** Fixes U in cells per step, in place of `mach` and of every automatic adjustment. */
  latticeSpeed: z.number().min(1e-6).max(0.4).optional(),
});

export const FLOW_VIEWS = ['speed', 'vorticity', 'pressure'] as const;
export const FIELD_VIEWS = [...FLOW_VIEWS, ...MODEL_VIEWS];
export const OVERLAYS = ['none', 'tracers', 'smoke', 'streamlines', 'arrows'] as const;
export const VOLUME_VIEWS = ['none', 'vortices', 'fog', 'liquid'] as const;
export const TRAILS = ['none', 'smoke', 'streamlines'] as const;
export const AXIS_NAMES = ['x', 'y', 'z'] as const;
export const REGIME_FAMILIES = [
  'wake',
  'airfoil',
  'duct',
  'cavity',
  'sphere',
  'bluff',
  'jet',
  'decay',
] as const;

/** How a three-dimensional scene is first shown. */
const spaceView = z.strictObject({
  /** Where the camera looks from, in degrees: round from the front toward +x, and up. */
  yaw: z.number().min(-360).max(360).default(-28),
  pitch: z.number().min(-90).max(90).default(20),
  /** The last is the one that tools work on. By default there is one, across the middle of z. */
  slices: z
    .array(z.strictObject({ axis: z.enum(AXIS_NAMES), at: coordinate }))
    .max(3)
    .optional(),
  volume: z.enum(VOLUME_VIEWS).default('none'),
  /** The share of the domain that vortex surfaces enclose, or that fog fills. */
  share: z.number().min(0.001).max(0.3).default(0.02),
  trails: z.enum(TRAILS).default('none'),
  rake: z.strictObject({ from: solid, to: solid }).optional(),
  surfacePressure: z.boolean().default(false),
});

export const REFERENCE_NAMES = [
  'cylinder',
  'schafer-turek',
  'naca0012',
  'cavity',
  'poiseuille',
  'couette',
  'womersley',
  'taylor-couette',
  'taylor-green',
  'sphere',
  'cavity-3d',
  'duct',
] as const;

export const sceneSchema = z.strictObject({
  /** For editors. */
  $schema: text.optional(),
  version: z.literal(SCENE_VERSION).default(SCENE_VERSION),
  title: text.default('Untitled'),
  question: text.optional(),
  /** A teacher's own words. */
  notes: z.string().max(20_000).optional(),
  /** The classical flow whose published or exact results are plotted beside the measured ones. */
  reference: z.enum(REFERENCE_NAMES).optional(),
  /** What the scene stands for, in SI units. The speed follows from the Reynolds number. */
  real: z.strictObject({ density: length, viscosity: length, length }).optional(),
  domain: z.strictObject({
    size: z.array(length).min(2).max(3),
    resolution: z
      .union([z.literal('auto'), z.number().positive()], 'must be a number of cells per L, or "auto"')
      .default('auto'),
  }),
  flow: z
    .strictObject({
      /** It may be left out where a model implies it. */
      reynolds: z.number().min(REYNOLDS_RANGE.min).max(REYNOLDS_RANGE.max).optional(),
      /** What L stands for, in words. */
      length: text.optional(),
      /** An acceleration, in U²/L. */
      force: vector.optional(),
      /** Scales inlets, set pressures and the force by mean + amplitude × sin(2πt / period). */
      pulse: z
        .strictObject({
          amplitude: z.number().min(0).max(10),
          period: length,
          mean: z.number().min(0).max(10).default(1),
        })
        .optional(),
    })
    .prefault({}),
  ...BLOCKS,
  sides: z
    .strictObject({ left: side, right: side, bottom: side, top: side, back: side, front: side })
    .partial()
    .default({}),
  obstacles: z.array(obstacle).max(10_000).default([]),
  probes: z
    .array(z.strictObject({ id, at: vector }))
    .max(MAX_INSTRUMENTS)
    .default([]),
  /** Lines along which the profile and the flow rate are measured. */
  lines: z
    .array(z.strictObject({ id, from: vector, to: vector }))
    .max(MAX_INSTRUMENTS)
    .default([]),
  start: z
    .strictObject({
      flow: z.enum(['stream', 'rest', ...keysOf(PATTERNS)]).default('stream'),
      /** Puffs that break a symmetry, so that an instability need not wait for rounding errors. */
      puffs: z
        .array(z.strictObject({ at: vector, velocity, radius: length }))
        .max(100)
        .default([]),
    })
    .prefault({}),
  method: method.prefault({}),
  view: z
    .strictObject({
      field: z.enum(FIELD_VIEWS).default('vorticity'),
      overlay: z.enum(OVERLAYS).default('tracers'),
      /** Playback at normal speed, in L/U a second. */
      rate: length.optional(),
      /** The time to run, on a coarse grid, before the first picture. */
      warmUp: z.number().min(0).max(1000).default(0),
      regimes: z.enum(REGIME_FAMILIES).default('wake'),
      /** Never turn the picture to suit a tall window. */
      upright: z.boolean().default(false),
      /** The point in the middle of the window, and the zoom from the view that fits. */
      camera: z.strictObject({ center: vector, zoom: z.number().min(0.01).max(100) }).optional(),
      space: spaceView.optional(),
    })
    .prefault({}),
});

type Parsed = z.output<typeof sceneSchema>;

/** A scene as people write it, with whatever has a default left out. */
export type SceneInput = z.input<typeof sceneSchema>;
export type ReferenceName = (typeof REFERENCE_NAMES)[number];
export type Side = z.output<typeof side>;
export type SideName = keyof Parsed['sides'];
export type SpaceView = z.output<typeof spaceView>;
export const DEFAULT_SPACE_VIEW = spaceView.parse({});
export type Method = z.output<typeof method>;
export type { Parsed as ParsedScene };
