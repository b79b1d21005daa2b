import { describe, expect, it } from 'vitest';
import { run } from '../../src/experiment/run.ts';
import { readingAt } from '../../src/measure/fields.ts';
import { profileAlong } from '../../src/measure/lines.ts';
import { couette, poiseuille } from '../../src/measure/references/exact.ts';
import { FORCINGS } from '../../src/physics/forcing.ts';
import { NODE_SCHEMES } from '../../src/physics/nodes.ts';
import { forcesOn, relativeError } from '../../src/validation/measures.ts';
import { CHANNEL, largestDifference, PERIODIC, plan, runUntil, simulate, sum, TUNNEL } from './support.ts';

const ENDLESS = { left: { type: 'periodic' }, right: { type: 'periodic' } };
const LID = { type: 'wall', velocity: [1, 0] };

describe('wet-node sides (Krüger et al. 2017, table 5.1)', () => {
  const errorOf = (sides, tau, exact) => {
    const scene = {
      domain: { size: [0.5, 1], resolution: 8 },
      flow: { reynolds: 2, force: exact === poiseuille ? [6, 0] : undefined },
      sides: exact === poiseuille ? ENDLESS : { ...ENDLESS, top: LID },
      method: { collision: 'bgk', sides, latticeSpeed: (tau - 0.5) / 12 },
    };
    return relativeError(run(plan(scene), { until: 4 }), exact);
  };

  it.each([
    ['zou-he', 0.7],
    ['regularised', 0.7],
    ['extrapolation', 0.7],
    ['equilibrium', 1],
  ])('%s gives Couette flow exactly at τ = %f', (sides, tau) =>
    expect(errorOf(sides, tau, couette)).toBeLessThan(1e-4),
  );

  it('Zou-He gives Poiseuille flow exactly', () =>
    expect(errorOf('zou-he', 0.7, poiseuille)).toBeLessThan(1e-4));
  it('the equilibrium scheme is visibly off at τ = 0.7', () =>
    expect(errorOf('equilibrium', 0.7, couette)).toBeGreaterThan(0.01));

  it.each(Object.keys(NODE_SCHEMES))('%s carries a parabola from inlet to outlet', (sides) => {
    const scene = {
      domain: { size: [3, 1], resolution: 24 },
      flow: { reynolds: 10 },
      sides: CHANNEL,
      method: { sides, collision: 'bgk' },
    };
    expect(relativeError(run(plan(scene), { until: 30 }), poiseuille)).toBeLessThan(0.03);
  });
});

it.each(Object.keys(FORCINGS))('%s forcing drives the exact parabola', (forcing) => {
  const scene = {
    domain: { size: [0.25, 1], resolution: 16 },
    flow: { reynolds: 2, force: [6, 0] },
    sides: ENDLESS,
    method: { forcing, collision: 'trt' },
  };
  expect(relativeError(run(plan(scene), { until: 4 }), poiseuille)).toBeLessThan(2e-4);
});

it('a slip side is a mirror', () => {
  const scene = (height, top, centres) => ({
    domain: { size: [4, height], resolution: 10 },
    flow: { reynolds: 20, force: [1, 0] },
    sides: { ...ENDLESS, top },
    obstacles: centres.map((y) => ({ shape: 'circle', center: [2, y], radius: 0.33 })),
  });
  const [half, whole] = [scene(1.5, { type: 'slip' }, [0.8]), scene(3, { type: 'wall' }, [0.8, 2.2])].map(
    (s) => runUntil(simulate(s), 3).fields(),
  );
  expect(Math.max(...half.velocity[0])).toBeGreaterThan(0.5);
  for (const axis of [0, 1])
    expect(largestDifference(half.velocity[axis], whole.velocity[axis])).toBeLessThan(2e-4);
});

it('a periodic box keeps its mass and momentum', () => {
  const puffs = [{ at: [0.2, 0.3], velocity: [1, 0.5], radius: 0.3 }];
  const simulation = simulate({
    domain: { size: [2.1, 1.5], resolution: 10 },
    flow: { reynolds: 500 },
    sides: PERIODIC,
    start: { puffs },
  });
  const totals = ({ pressure, velocity }) =>
    [pressure, ...velocity].map((values) => sum(values) / values.length);
  const before = totals(simulation.fields());
  expect(largestDifference(totals(runUntil(simulation, 5).fields()), before)).toBeLessThan(1e-4);
});

it('an empty tunnel stays uniform', () => {
  const { velocity } = runUntil(
    simulate({ domain: { size: [5, 3], resolution: 10 }, flow: { reynolds: 1e4 }, sides: TUNNEL }),
    30,
  ).fields();
  expect(
    largestDifference(
      velocity[0],
      velocity[0].map(() => 1),
    ),
  ).toBeLessThan(1e-3);
});

it('the force on a body balances the force on the fluid', () => {
  const obstacles = [{ id: 'a', shape: 'rectangle', center: [1, 1], size: [0.6, 0.6], referenceArea: 2 }];
  const outcome = run(
    plan({
      domain: { size: [2, 2], resolution: 20 },
      flow: { reynolds: 2, force: [1, 0.5] },
      sides: PERIODIC,
      obstacles,
    }),
    { until: 10 },
  );
  const { drag, lift } = forcesOn(outcome, 1);
  expect(drag.mean).toBeCloseTo(4 - 0.36, 2);
  expect(lift.mean).toBeCloseTo((4 - 0.36) / 2, 2);
});

it.each([0.03, 0.5, 1.7])('a plate far thinner than a cell, leaning by %f, lets no flow through', (lean) => {
  const obstacles = [
    {
      shape: 'stroke',
      points: [
        [1.52, -0.5],
        [1.52 + lean, 1.5],
      ],
      radius: 0.001,
    },
  ];
  const sides = { left: { type: 'outlet', pressure: 1 }, right: { type: 'outlet', pressure: 0 } };
  const fields = runUntil(
    simulate({ domain: { size: [4, 1], resolution: 12 }, flow: { reynolds: 10 }, sides, obstacles }),
    30,
  ).fields();
  expect(Math.abs(profileAlong(fields, { from: [3.6, 0], to: [3.6, 1] }).flowRate)).toBeLessThan(1e-3);
  expect(readingAt(fields, [0.7, 0.5]).pressure - readingAt(fields, [3.5, 0.5]).pressure).toBeCloseTo(1, 2);
});

it('a pulsing inlet delivers its set flow', () => {
  const flow = { reynolds: 10, pulse: { amplitude: 0.5, period: 8 } };
  const simulation = simulate({ domain: { size: [2, 1], resolution: 20 }, flow, sides: CHANNEL });
  for (const [time, expected] of [
    [18, 1.5],
    [22, 0.5],
  ])
    expect(
      profileAlong(runUntil(simulation, time).fields(), { from: [1, 0], to: [1, 1] }).flowRate,
    ).toBeCloseTo(expected, 1);
});

it('an outlet reflects less than a tenth of a pulse of sound', () => {
  const scene = {
    domain: { size: [600, 4], resolution: 1 },
    flow: { reynolds: 50 },
    sides: { ...PERIODIC, left: { type: 'outlet' }, right: { type: 'outlet' } },
  };
  const simulation = simulate({ ...scene, method: { latticeSpeed: 0.1 } });
  for (let k = 0; k < 600 * 4; k++) {
    const pressure = 1e-3 * Math.exp(-((((k % 600) - 450) / 12) ** 2));
    const state = { pressure, velocity: [pressure * Math.sqrt(3), 0] };
    simulation.blocks[0].cells.set([k % 600, Math.floor(k / 600)], state, 1);
  }
  const loudest = () => Math.max(...simulation.fields().pressure.map(Math.abs));
  simulation.advance(150);
  const incident = loudest();
  simulation.advance(250);
  expect(loudest() / incident).toBeLessThan(0.1);
});

it('the default method has the drag of Sangani and Acrivos 1982 for an array of cylinders at Re 0.1', () => {
  const radius = Math.sqrt(0.2 / Math.PI);
  const obstacles = [{ shape: 'circle', center: [0.5, 0.5], radius }];
  const scene = {
    domain: { size: [1, 1], resolution: 48 },
    flow: { reynolds: 0.1, force: [500, 0] },
    sides: PERIODIC,
    obstacles,
  };
  const { fields } = run(plan(scene), { until: 0.03 });
  const superficial = sum(fields.velocity[0]) / 48 ** 2;
  expect((500 * 0.1) / superficial / 51.53).toBeCloseTo(1, 1.5);
});
