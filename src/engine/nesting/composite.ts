/** The flow in nested blocks, as if one level covered the domain. */
import { cellCount, forEachRow, indexOf, isInside, type Region } from '../../geometry/grid.ts';
import { minus, times } from '../../geometry/space.ts';
import { fieldBytes, type Fields, fieldsIn, planesOf } from '../../measure/fields.ts';
import { inset } from '../../scene/zones.ts';
import type { Block } from '../block.ts';
import { stencilAt } from './stencil.ts';

/** A block fades in over so many of its cells, which hides what little the two differ by. */
const FADE = 3;

/** Twice as fine along one axis, for its cells from `from` up to `to`: by cubics, or beside a solid by repeating a cell. */
function doubled(coarse: Fields, axis: number, from: number, to: number, spare?: ArrayBuffer): Fields {
  const { shape, offset, resolution } = coarse.grid;
  const grid = {
    shape: shape.with(axis, to - from),
    offset: offset.with(axis, from + 0.5),
    resolution: axis === 0 ? 2 * resolution : resolution,
  };
  const names = Object.keys(coarse.carried);
  const fine = fieldsIn(grid, names, spare?.byteLength === fieldBytes(grid, names) ? spare : undefined);
  const [n, stride] = [shape[axis], cellCount({ shape: [1, ...shape.slice(0, axis)] })];
  const [count, lines, { solid }] = [to - from, coarse.solid.length / n / stride, coarse];
  const [firsts, nearest, weights] = [
    new Int32Array(count),
    new Int32Array(count),
    new Float32Array(4 * count),
  ];
  for (let k = 0; k < count; k++) {
    const place = (from + k + 0.5) / 2 - offset[axis];
    const stencil = stencilAt(place, 4, n);
    [firsts[k], nearest[k]] = [stride * stencil.first, stride * Math.round(place)];
    weights.set(stencil.weights, 4 * k);
  }
  // A line of three cells has no fourth, whose weight is zero.
  const [second, third, last] = [stride, 2 * stride, Math.min(3, n - 1) * stride];
  planesOf(coarse).forEach((source, plane) => {
    const target = planesOf(fine)[plane];
    for (let line = 0, out = 0; line < lines; line++)
      for (let k = 0; k < count; k++) {
        const start = line * n * stride + firsts[k];
        const own = nearest[k] - firsts[k];
        for (let at = start; at < start + stride; at++, out++) {
          fine.solid[out] = solid[at + own];
          target[out] =
            solid[at] | solid[at + second] | solid[at + third] | solid[at + last]
              ? source[at + own]
              : weights[4 * k] * source[at] +
                weights[4 * k + 1] * source[at + second] +
                weights[4 * k + 2] * source[at + third] +
                weights[4 * k + 3] * source[at + last];
        }
      }
  });
  return fine;
}

function read({ cells, zone, units }: Block, { from, to }: Region, buffer?: ArrayBuffer): Fields {
  return cells.fields({ from: minus(from, zone.region.from), to: minus(to, zone.region.from) }, units.speed, {
    buffer,
  });
}

function overlay(whole: Fields, region: Region, block: Block): void {
  const { zone } = block;
  const from = region.from.map((k, axis) => Math.max(k, zone.region.from[axis]));
  const to = region.to.map((k, axis) => Math.min(k, zone.region.to[axis]));
  if (from.some((k, axis) => k >= to[axis])) return;
  const [part, firm] = [read(block, { from, to }), inset(zone, FADE)];
  const [sources, targets] = [planesOf(part), planesOf(whole)];
  const shareAt = (k: number, axis: number): number =>
    1 - Math.max(firm.from[axis] - k, k + 1 - firm.to[axis], 0) / (FADE + 1);
  const along = Float32Array.from({ length: to[0] - from[0] }, (_, x) => shareAt(from[0] + x, 0));
  forEachRow({ from, to }, (first) => {
    const [here, there] = [
      indexOf(part.grid, minus(first, from)),
      indexOf(whole.grid, minus(first, region.from)),
    ];
    const across = Math.min(...first.map(shareAt).with(0, 1));
    sources.forEach((source, plane) => {
      const target = targets[plane];
      for (let x = 0; x < along.length; x++) {
        const share = whole.solid[there + x] | part.solid[here + x] ? 1 : Math.min(along[x], across);
        target[there + x] = share * source[here + x] + (1 - share) * target[there + x];
      }
    });
    whole.solid.set(part.solid.subarray(here, here + along.length), there);
  });
}

/** `region` is among all the cells that the level could have. */
export function composite(
  blocks: readonly Block[],
  level: number,
  region: Region,
  buffer?: ArrayBuffer,
): Fields {
  const [{ from, to }, own] = [region, blocks.filter(({ zone }) => zone.level === level)];
  const corners = [from, to.map((k) => k - 1)];
  const holder = own.find(({ zone }) => corners.every((cell) => isInside(inset(zone, FADE), cell)));
  if (holder) return read(holder, region, buffer);
  const extent = times(blocks[0].plan.grid.shape, 2 ** (level - 1));
  const around = {
    from: from.map((k) => Math.max((k >> 1) - 3, 0)),
    to: to.map((k, axis) => Math.min((k >> 1) + 4, extent[axis])),
  };
  const whole = from.reduce(
    (fields, k, axis) => doubled(fields, axis, k, to[axis], axis === from.length - 1 ? buffer : undefined),
    composite(blocks, level - 1, around),
  );
  for (const block of own) overlay(whole, region, block);
  return whole;
}
