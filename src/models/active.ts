/** The models that a scene has, and what it says of them. */
import { between, distanceBetween, inner, minus, type Point } from '../geometry/space.ts';
import { MODELS } from './index.ts';
import type {
  Amounts,
  Dial,
  Ink,
  Model,
  ModelTool,
  Quantity,
  Scales,
  Settings,
  SetUp,
  Snapshot,
  Spot,
  Spots,
  Switch,
  ValuesOf,
} from './model.ts';

export type ModelName = keyof typeof MODELS;
export type Block = ValuesOf<Settings> & Spots;

/** The fields that models add to a scene. */
export type Blocks = { readonly [Name in ModelName]?: ValuesOf<(typeof MODELS)[Name]['settings']> & Spots };
/** Those that they add to a wall, an inlet or an obstacle. */
export type HoldingKey = NonNullable<(typeof MODELS)[ModelName]['holding']>['key'];

export interface Listed {
  readonly name: ModelName;
  readonly model: Model;
}

export interface Active extends Listed {
  readonly values: Block;
}

export const ALL_MODELS = Object.entries(MODELS).map(
  ([name, model]) => ({ name, model }) as unknown as Listed,
);

export type Tooled = Listed & { readonly model: { readonly tool: ModelTool } };
export const TOOLED_MODELS = ALL_MODELS.filter((listed): listed is Tooled => listed.model.tool !== undefined);

export const modelsIn = (scene: Blocks): Active[] =>
  ALL_MODELS.flatMap((listed) =>
    scene[listed.name] ? { ...listed, values: scene[listed.name] as unknown as Block } : [],
  );

const isOwnFluid = (model: Model): boolean => Boolean(model.isFluid ?? model.asParticles);

/** The model that takes the place of the ordinary fluid, if one does. It runs alone, among bodies that keep still. */
export const ownFluidIn = (scene: Blocks): Active | undefined =>
  modelsIn(scene).find(({ model }) => isOwnFluid(model));

export const runsParticles = (scene: Blocks): boolean =>
  modelsIn(scene).some(({ model, values }) => model.asParticles?.(values));

export const quantitiesIn = (scene: Blocks): Record<string, Quantity> =>
  Object.assign({}, ...modelsIn(scene).map(({ model }) => model.quantities));

/** The settings that have an effect beside these values, with the ranges that they then have. */
export function settingsOf({ model, values }: Pick<Active, 'model' | 'values'>): Settings {
  const narrowed = model.narrowed?.(values) ?? {};
  return Object.fromEntries(
    Object.entries(model.settings).flatMap(([key, setting]) =>
      narrowed[key] === null ? [] : [[key, { ...setting, ...narrowed[key] } as Dial | Switch]],
    ),
  );
}

/** A model's block with some fields changed. Any other dial that this leaves out of range goes back to its default. */
export function withSettings(scene: Blocks, name: ModelName, fields: object): object {
  const active = modelsIn(scene).find((each) => each.name === name);
  if (!active) return fields;
  const values = { ...active.values, ...fields };
  const strays = Object.entries(settingsOf({ ...active, values })).filter(
    ([key, dial]) => 'min' in dial && (Number(values[key]) < dial.min || Number(values[key]) > dial.max),
  );
  return { ...values, ...Object.fromEntries(strays.map(([key, dial]) => [key, dial.default])), ...fields };
}

/** Why two models cannot share a scene, if they cannot. */
export function clashOf(
  { name: one, model: a }: Listed,
  { name: other, model: b }: Listed,
): string | undefined {
  const shared = Object.keys(a.quantities).find((name) => name in b.quantities);
  if (isOwnFluid(a)) return `${one} is a fluid of its own`;
  if (isOwnFluid(b)) return `${other} is a fluid of its own`;
  if (a.drives && b.drives) return 'each must be the only one to drive the flow';
  return shared && `each has its own ${shared}`;
}

/** What a side or an obstacle holds each of a model's sets at. */
export function heldOn({ holding }: Model, surface: object): number[] | undefined {
  const value = holding && (surface as Record<string, number | number[] | undefined>)[holding.key];
  return value === undefined ? undefined : [value].flat();
}

/** The inks that a surface can be held at. */
export const finishesOf = ({ holding, tool }: Model): Readonly<Record<string, Ink>> =>
  holding?.angles?.choices ?? tool?.inks ?? {};

/** The names of the numbers that a surface then has. */
export const heldNames = ({ holding, quantities }: Model): string[] =>
  holding?.angles ? [holding.key] : Object.keys(quantities);

/** The value for a model's field on a surface that is held at an ink. */
export function holdingFor(model: Model, { amounts }: Ink): number | number[] {
  const values = heldNames(model).map((name) => amounts[name]);
  return values.length === 1 ? values[0] : values;
}

/** All that a surface is held at, as text to compare. */
export const holdingsOf = (surface: object): string =>
  JSON.stringify(ALL_MODELS.map(({ model }) => heldOn(model, surface)));

/** Every ink that an emitter could have. The engine marks its cells with the place in this list, from 1. */
export const inksIn = (scene: Blocks): { name: ModelName; ink: string; amounts: Amounts }[] =>
  modelsIn(scene).flatMap(({ name, model }) =>
    Object.entries(model.tool?.inks ?? {}).map(([ink, { amounts }]) => ({ name, ink, amounts })),
  );

/** What decides how a flow starts, as text to compare. A running flow cannot follow a change in it. */
export const beginningOf = (scene: Blocks): string =>
  JSON.stringify(
    modelsIn(scene).flatMap(({ model, values }) => [
      ...Object.entries(model.settings).flatMap(([key, { restarts }]) =>
        restarts ? [[key, values[key]]] : [],
      ),
      ...(isOwnFluid(model) ? values.patches : []),
    ]),
  );

/** Why forces on bodies are not reported, if they are not. */
export const whyNoForces = (scene: Blocks): string | undefined =>
  modelsIn(scene).flatMap(({ model: { unweighed } }) =>
    unweighed ? `Forces on bodies are not measured here, because ${unweighed}.` : [],
  )[0];

/** What each model's gauges read in a flow. */
export const gaugesOf = (scene: Blocks & SetUp, flow: Snapshot, scales: Scales): Map<string, Amounts> =>
  new Map(
    modelsIn(scene).map(({ name, model: { gauges = {} }, values }) => [
      name,
      Object.fromEntries(
        Object.entries(gauges).map(([key, gauge]) => [key, gauge.read(flow, values, scales, scene)]),
      ),
    ]),
  );

/** The ink nearest to what a surface is held at. None is near a value half-way between them. */
export function inkOn(model: Model, surface: object): string | undefined {
  const held = heldOn(model, surface);
  const away = ([, ink]: [string, Ink]): number =>
    Math.hypot(...[holdingFor(model, ink)].flat().map((value, k) => value - held![k]));
  const [nearest, next] = held ? Object.entries(finishesOf(model)).sort((a, b) => away(a) - away(b)) : [];
  return nearest && away(nearest) < away(next) ? nearest[0] : undefined;
}

/** The colour of a surface that a model holds. */
export const tintOf = (surface: object): string | undefined =>
  ALL_MODELS.map(({ model }) => finishesOf(model)[inkOn(model, surface) ?? '']?.colour).find(Boolean);

/** Whether a scene of this dimension could take a model that it lacks. */
export const canAdd = (scene: Blocks, dimension: number, listed: Listed): boolean =>
  listed.model.addable === true &&
  listed.model.dimensions.includes(dimension) &&
  !modelsIn(scene).some((other) => clashOf(listed, other));

/** From its middle line. If either it or the point has two coordinates, z does not count. */
export function distanceToSpot({ at, to = at }: Spot, point: Point): number {
  const [p, a, b] = [point, at, to].map((each) => each.slice(0, Math.min(at.length, point.length)));
  const span = minus(b, a);
  const along = inner(minus(p, a), span) / (inner(span, span) || 1);
  return distanceBetween(p, between(a, b, Math.min(Math.max(along, 0), 1)));
}

export const withUnitOf = ({ label, unit }: Quantity): string => (unit ? `${label} (${unit})` : label);
