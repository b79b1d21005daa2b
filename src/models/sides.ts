/** Sides that presets share. */
const all = <Type extends string>(type: Type, ...names: string[]): Record<string, { type: Type }> =>
  Object.fromEntries(names.map((name) => [name, { type }]));

export const ENDLESS = all('periodic', 'left', 'right', 'bottom', 'top');
export const ENDLESS_ALONG_X = all('periodic', 'left', 'right');
export const STREAM = { ...all('inlet', 'left'), ...all('outlet', 'right'), ...all('slip', 'bottom', 'top') };
export const STREAM_IN_SPACE = { ...STREAM, ...all('slip', 'back', 'front') };
