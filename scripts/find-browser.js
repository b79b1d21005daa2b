import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome.exe'];

/** The browser that WHORL_BROWSER names, or else the first on PATH. Without one, Playwright uses its own. */
export const findBrowser = () =>
  process.env.WHORL_BROWSER ||
  NAMES.flatMap((name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name))).find(
    existsSync,
  );

export const launchOptions = {
  executablePath: findBrowser(),
  // Software WebGL draws the same on every machine, with or without a graphics card.
  args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
};
