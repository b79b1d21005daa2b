/** The fields that models add to the schema, made from what they declare. */
import * as z from 'zod/mini';
import {
  ALL_MODELS,
  type Active,
  type Blocks,
  clashOf,
  heldNames,
  heldOn,
  type HoldingKey,
  type ModelName,
  modelsIn,
  settingsOf,
} from '../models/active.ts';
import type { Dial, Model, Settings, Switch } from '../models/model.ts';
import type { Problem, Scene } from './scene.ts';
import { placedSides, sideVelocity } from './sides.ts';
import { between, exactly, listOf, orElse } from './checks.ts';

export const MAX_SPOTS = 200;

function settingSchema(setting: Dial | Switch): z.ZodMiniType {
  if ('options' in setting) return orElse(z.enum(Object.keys(setting.options)), setting.default);
  const { min, max, because } = setting;
  const reason = `must be from ${min} to ${max}, because ${because}`;
  return orElse(between(min, max, reason), setting.default);
}

function blockSchema({ settings, tool, brush }: Model): z.ZodMiniType {
  const point = listOf(between(-1e6, 1e6), 3, 2);
  const spot = z.strictObject({
    ink: tool ? z.enum(Object.keys(tool.inks)) : z.string(),
    at: point,
    to: z.optional(point),
    radius: z.number().check(z.positive(), z.lte(1e6)),
    ...(brush && { velocity: z.optional(listOf(between(-2, 2), 3, 2)) }),
  });
  return z.strictObject({
    ...Object.fromEntries(Object.entries(settings).map(([key, setting]) => [key, settingSchema(setting)])),
    patches: orElse(listOf(spot, MAX_SPOTS), []),
    emitters: orElse(listOf(spot, MAX_SPOTS), []),
  });
}

export const BLOCKS = Object.fromEntries(
  ALL_MODELS.map(({ name, model }) => [name, z.optional(blockSchema(model))]),
) as {
  [Name in ModelName]: z.ZodMiniOptional<
    z.ZodMiniType<NonNullable<Blocks[Name]>, Partial<NonNullable<Blocks[Name]>>>
  >;
};

export const HOLDINGS = Object.fromEntries(
  ALL_MODELS.flatMap(({ model }) => {
    const { holding } = model;
    if (!holding) return [];
    const [value, { length }] = [between(holding.min, holding.max), heldNames(model)];
    return [[holding.key, z.optional(length === 1 ? value : exactly(length, value))]];
  }),
) as unknown as Record<HoldingKey, z.ZodMiniOptional<z.ZodMiniType<number | number[], number | number[]>>>;

export const MODEL_VIEWS = [...new Set(ALL_MODELS.flatMap(({ model }) => Object.keys(model.views)))];

/** A model that is the fluid brings its own method, and defaults that suit its switches, which the scene need not repeat. */
export function withOwnMethod(input: unknown): unknown {
  const fluid = modelsIn(Object(input)).find(({ model }) => model.isFluid);
  const { method = {} } = Object(input) as { method?: unknown };
  if (!fluid || typeof method !== 'object' || typeof fluid.values !== 'object') return input;
  const { name, model, values } = fluid;
  const defaultsOf = (settings: Settings): object =>
    Object.fromEntries(Object.entries(settings).map(([key, setting]) => [key, setting.default]));
  const known = Object.entries(model.settings).every(
    ([key, setting]) =>
      !('options' in setting) || Object.hasOwn(setting.options, values[key] ?? setting.default),
  );
  const suited =
    known && defaultsOf(settingsOf({ model, values: { ...defaultsOf(model.settings), ...values } }));
  return { ...(input as object), method: { ...model.isFluid, ...method }, [name]: { ...suited, ...values } };
}

function* rangeProblems(active: Active): Generator<Problem> {
  for (const [key, setting] of Object.entries(settingsOf(active))) {
    const value = active.values[key] as number;
    if ('min' in setting && (value < setting.min || value > setting.max))
      yield [
        `${active.name}.${key}`,
        `must be from ${setting.min} to ${setting.max} with these choices, because ${setting.because}`,
      ];
  }
}

function* boxProblems(scene: Scene, name: string, method: NonNullable<Model['isFluid']>): Generator<Problem> {
  const beside = `beside a ${name} block`;
  for (const [key, value] of Object.entries({ ...method, smagorinsky: 0 }))
    if (scene.method[key as keyof Scene['method']] !== value)
      yield [`method.${key}`, `must be ${JSON.stringify(value)} ${beside}`];
  if (scene.flow.reynolds !== undefined)
    yield ['flow.reynolds', `cannot be set ${beside}; set ${name}.viscosity`];
  if (scene.flow.force) yield ['flow.force', `cannot act ${beside}`];
  for (const side of placedSides(scene))
    if (
      !['wall', 'slip', 'periodic'].includes(side.type) ||
      sideVelocity(side, scene.domain.size.length).some(Boolean)
    )
      yield [
        `sides.${side.name}`,
        `must be periodic or a wall at rest ${beside}, whose fluids stay in their box`,
      ];
  for (const [k, { spin }] of scene.obstacles.entries())
    if (spin) yield [`obstacles[${k}].spin`, `cannot be set ${beside}`];
}

/** What the particles' own engine lacks. */
function* gasProblems({ flow, sides, obstacles }: Scene): Generator<Problem> {
  const beside = 'beside a gas block';
  for (const key of ['reynolds', 'force', 'pulse'] as const)
    if (flow[key] !== undefined) yield [`flow.${key}`, `cannot be set ${beside}`];
  for (const [name, side] of Object.entries(sides))
    if (
      side.type === 'slip' ||
      (side.type === 'wall' && side.velocity?.some(Boolean)) ||
      (side.type === 'inlet' && (side.profile !== 'uniform' || side.speed > 1.5)) ||
      (side.type === 'outlet' && side.pressure !== undefined)
    )
      yield [
        `sides.${name}`,
        `must be periodic, open, a wall at rest or an even inlet of speed 1.5 at most ${beside}`,
      ];
  for (const [k, { spin }] of obstacles.entries())
    if (spin) yield [`obstacles[${k}].spin`, `cannot be set ${beside}`];
}

function* motionProblems(scene: Scene): Generator<Problem> {
  const fluid = modelsIn(scene).find(({ model }) => model.isFluid ?? model.alone);
  for (const [k, obstacle] of scene.obstacles.entries()) {
    const [{ motion, spin, partOf, erase }, field] = [obstacle, `obstacles[${k}].motion`];
    if (!motion) continue;
    if (fluid) yield [field, `cannot be set beside a ${fluid.name} block`];
    else if (partOf !== undefined || erase) yield [field, 'belongs on the first part of a body'];
    else if (spin || ALL_MODELS.some(({ model }) => heldOn(model, obstacle)))
      yield [field, 'cannot go with a spin or a held value, which need a surface that stays in place'];
    else if (scene.method.sides !== 'bounce-back') yield [field, 'needs method.sides to be "bounce-back"'];
  }
}

export function* modelProblems(scene: Scene): Generator<Problem> {
  const [active, { size }] = [modelsIn(scene), scene.domain];
  if (scene.flow.reynolds === undefined && !active.some(({ model }) => model.reynolds))
    yield ['flow.reynolds', 'is missing; it must be a number'];
  for (const [k, one] of active.entries()) {
    const { name, model, values } = one;
    if (!model.dimensions.includes(size.length)) yield [name, `does not work in ${size.length} dimensions`];
    for (const other of active.slice(0, k))
      if (clashOf(one, other)) yield [name, `cannot go with ${other.name}, because ${clashOf(one, other)}`];
    if (scene.method.sides !== 'bounce-back')
      yield ['method.sides', `must be "bounce-back" beside a ${name} block`];
    if (model.isFluid) yield* boxProblems(scene, name, model.isFluid);
    if (model.countsCells && scene.domain.resolution === 'auto')
      yield [
        'domain.resolution',
        `must be a number beside a ${name} block, whose settings are in cells and steps`,
      ];
    if (name === 'gas') yield* gasProblems(scene);
    yield* rangeProblems(one);
    if (!model.tool?.makes.emitter && values.emitters.length > 0)
      yield [`${name}.emitters`, 'must be empty, because this model has none'];
    if (!model.tool?.makes.fluid && values.patches.length > 0)
      yield [`${name}.patches`, 'must be empty, because this model has nothing to paint'];
    const problem = model.problem?.(values, size, scene);
    if (problem) yield [`${name}.${problem[0]}`, problem[1]];
    for (const list of ['patches', 'emitters'] as const)
      for (const [n, { at, to = at }] of values[list].entries())
        if (at.length > size.length || to.length !== at.length)
          yield [
            `${name}.${list}[${n}]`,
            `must have ${[...new Set([2, size.length])].join(' or ')} coordinates at both ends`,
          ];
  }
  yield* motionProblems(scene);
  const surfaces = [
    ...Object.entries(scene.sides).map(([name, side]) => [`sides.${name}`, side] as const),
    ...scene.obstacles.map((obstacle, k) => [`obstacles[${k}]`, obstacle] as const),
  ];
  for (const {
    name,
    model: { holding },
  } of ALL_MODELS)
    for (const [field, surface] of holding && !scene[name] ? surfaces : [])
      if (Reflect.get(surface, holding!.key) !== undefined)
        yield [`${field}.${holding!.key}`, `needs a ${name} block in the scene`];
}
