/** What a host page and an embedded Whorl say to each other. Every message has `whorl`, the protocol's version. */
import type { Readings } from '../experiment/measurement.ts';
import type { Scene } from '../scene/scene.ts';
import type { SceneInput } from '../scene/schema.ts';

export const PROTOCOL_VERSION = 1;

export type SceneSource =
  { readonly scene: SceneInput | Scene } | { readonly preset: string } | { readonly link: string };

/** Each command's own fields, and its result. */
export interface Commands {
  hello: [object, { readonly version: number }];
  /** With `restart: false` the flow goes on, if the number of dimensions is the same. */
  load: [SceneSource & { readonly restart?: boolean }, null];
  /** By path, such as `flow.reynolds` or `view.field`. */
  set: [{ readonly values: Readonly<Record<string, unknown>> }, null];
  play: [object, null];
  pause: [object, null];
  reset: [object, null];
  scene: [object, Scene];
  /** `interval` is in milliseconds. */
  subscribe: [{ readonly interval?: number }, null];
  unsubscribe: [object, null];
  /** A PNG. */
  picture: [object, Blob];
}

export interface Measurement extends Readings {
  readonly time: number;
  readonly reynolds: number;
  readonly playing: boolean;
  readonly grid: readonly number[];
  readonly threads: number;
  readonly trust: 'quantitative' | 'approximate' | 'qualitative';
}

export type Notice = { readonly whorl: number } & (
  | { readonly id?: string | number; readonly result: unknown }
  | { readonly id?: string | number; readonly error: string }
  | { readonly event: 'measurement'; readonly data: Measurement }
  | { readonly event: 'failure'; readonly data: string }
);
