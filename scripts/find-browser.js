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
  // Allows WebGL in software on a machine with no graphics card.
  args: ['--enable-unsafe-swiftshader'],
};
