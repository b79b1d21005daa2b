/** The WebAssembly back end: routines become f32 loops, four lanes wide or scalar, over one imported memory. */
import compile from 'watr/compile';
import type { Operator, Place } from './expr.ts';
import type { Case, Choice, Routine } from './routine.ts';
import { type Instruction, simplify } from './simplify.ts';

/** How one lane count spells each step. */
interface Dialect {
  readonly type: string;
  constant(value: number): string;
  load(place: Place): string;
  store(place: Place, value: string): string;
  operation(op: Operator, args: string[]): string;
}

const address = ({ pointer, offset }: Place): string =>
  `offset=${offset} ${pointer === undefined ? '(i32.const 0)' : `(local.get $${pointer})`}`;

const SCALAR: Dialect = {
  type: 'f32',
  constant: (value) => `(f32.const ${Math.fround(value)})`,
  load: (place) =>
    place.byte ? `(f32.convert_i32_u (i32.load8_u ${address(place)}))` : `(f32.load ${address(place)})`,
  store: (place, value) => `(f32.store ${address(place)} ${value})`,
  operation: (op, args) =>
    op === 'ifPositive'
      ? `(select ${args[1]} ${args[2]} (f32.gt ${args[0]} (f32.const 0)))`
      : `(f32.${op} ${args.join(' ')})`,
};

/** Only routines of four lanes have these. */
const BITWISE = new Set<Operator>(['and', 'andnot', 'or', 'xor']);

const SIMD: Dialect = {
  type: 'v128',
  constant: (value) => `(f32x4.splat ${SCALAR.constant(value)})`,
  load(place) {
    if (place.pointer === undefined) return `(v128.load32_splat ${address(place)})`;
    if (!place.byte) return `(v128.load ${address(place)})`;
    return `(f32x4.convert_i32x4_s (i32x4.extend_low_i16x8_u (i16x8.extend_low_i8x16_u (v128.load32_zero ${address(place)}))))`;
  },
  store: (place, value) => `(v128.store ${address(place)} ${value})`,
  operation(op, args) {
    if (op === 'ifPositive')
      return `(v128.bitselect ${args[1]} ${args[2]} (f32x4.gt ${args[0]} ${SIMD.constant(0)}))`;
    if (BITWISE.has(op)) return `(v128.${op} ${args.join(' ')})`;
    // The pseudo-minimum is one x86 instruction; the exact one, which orders NaNs and zeros, is eight.
    return `(f32x4.${op === 'min' || op === 'max' ? `p${op}` : op} ${args.join(' ')})`;
  },
};

/** Gathers and scatters at the pointers that have a spacing. V8 makes better code of this than of `load32_lane`. */
function spaced(spacing: Readonly<Record<string, number>>): Dialect {
  const lane = ({ pointer, offset }: Place, k: number): Place => ({
    pointer,
    offset: offset + k * spacing[pointer!],
  });
  const isSpaced = ({ pointer = '' }: Place): boolean => pointer in spacing;
  return {
    ...SIMD,
    load: (place) =>
      isSpaced(place)
        ? [1, 2, 3].reduce(
            (vector, k) => `(f32x4.replace_lane ${k} ${vector} ${SCALAR.load(lane(place, k))})`,
            `(v128.load32_zero ${address(place)})`,
          )
        : SIMD.load(place),
    store: (place, value) =>
      isSpaced(place)
        ? [0, 1, 2, 3]
            .map((k) => SCALAR.store(lane(place, k), `(f32x4.extract_lane ${k} ${value})`))
            .join(' ')
        : SIMD.store(place, value),
  };
}

interface BlockText {
  /** Their declarations. */
  readonly locals: string[];
  readonly beforeLoop: string[];
  readonly inLoop: string[];
}

/** Loads come first, and each store follows as soon as its value is ready, which frees its register. */
function emitBlock({ block, lanes, spacing = {} }: Case, hoist: boolean): BlockText {
  const dialect = lanes === 4 ? spaced(spacing) : SCALAR;
  const { instructions, results } = simplify(block.map((store) => store.value));
  const local = (index: number): string => `$${dialect.type}_${index}`;
  const get = (index: number): string => `(local.get ${local(index)})`;
  const value = (instruction: Instruction): string => {
    if (instruction.op === 'constant') return dialect.constant(instruction.value);
    if (instruction.op === 'load') return dialect.load(instruction.place);
    return dialect.operation(instruction.op, instruction.args.map(get));
  };
  const [beforeLoop, loads, rest]: string[][] = [[], [], []];
  instructions.forEach((instruction, index) => {
    const section = hoist && instruction.uniform ? beforeLoop : instruction.op === 'load' ? loads : rest;
    section.push(`(local.set ${local(index)} ${value(instruction)})`);
    block.forEach(({ to }, k) => {
      if (results[k] === index) rest.push(dialect.store(to, get(index)));
    });
  });
  const locals = instructions.map((_, index) => `(local ${local(index)} ${dialect.type})`);
  return { locals, beforeLoop, inLoop: [...loads, ...rest] };
}

function emitChoice({ by, cases }: Choice): BlockText {
  const blocks = cases.map((each) => emitBlock(each, false));
  const labels = cases.map((_, k) => `$case${k}`);
  return {
    locals: [...new Set(blocks.flatMap((block) => block.locals))],
    beforeLoop: [],
    inLoop: [
      `(block $chosen ${labels
        .toReversed()
        .map((label) => `(block ${label}`)
        .join(' ')}`,
      `(br_table ${labels.join(' ')} $chosen (i32.load ${address(by)}))`,
      ...blocks.flatMap((block) => [')', ...block.inLoop, '(br $chosen)']),
      ')',
    ],
  };
}

function emitRoutine(name: string, { lanes, cursors, pointers = {}, body }: Routine): string {
  const { locals, beforeLoop, inLoop } =
    'cases' in body ? emitChoice(body) : emitBlock({ block: body, lanes }, true);
  const [[first, firstStride]] = Object.entries(cursors);
  return [
    `(func (export "${name}") (param $count i32)`,
    ...Object.keys(cursors).map((cursor) => `(param $${cursor} i32)`),
    ...['end', ...Object.keys(pointers)].map((pointer) => `(local $${pointer} i32)`),
    ...locals,
    '(br_if 0 (i32.eqz (local.get $count)))',
    `(local.set $end (i32.add (local.get $${first}) (i32.mul (local.get $count) (i32.const ${firstStride}))))`,
    ...beforeLoop,
    '(loop $item',
    ...Object.entries(pointers).map(
      ([pointer, place]) => `(local.set $${pointer} (i32.load ${address(place)}))`,
    ),
    ...inLoop,
    ...Object.entries(cursors).map(
      ([cursor, stride]) =>
        `(local.set $${cursor} (i32.add (local.get $${cursor}) (i32.const ${stride * lanes})))`,
    ),
    `(br_if $item (i32.lt_u (local.get $${first}) (local.get $end)))))`,
  ].join('\n');
}

/** The text of a module that exports the routines and imports its memory as `env.memory`. */
export function emitModule(routines: Readonly<Record<string, Routine>>, sharedMemory: boolean): string {
  const functions = Object.entries(routines).map(([name, routine]) => emitRoutine(name, routine));
  return `(module (import "env" "memory" (memory 1 65536${sharedMemory ? ' shared' : ''}))\n${functions.join('\n')})`;
}

export const assemble = (text: string): WebAssembly.Module =>
  new WebAssembly.Module(compile(text) as Uint8Array<ArrayBuffer>);
