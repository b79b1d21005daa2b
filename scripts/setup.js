// Installs what is missing: the packages, and with --browser a Chromium for the tests. Needs nothing but Node.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { findBrowser } from './find-browser.js';

const root = new URL('..', import.meta.url);

/** Output goes to stderr, which keeps stdout for the command that follows. */
const succeeds = (command) =>
  spawnSync(command, { cwd: fileURLToPath(root), shell: true, stdio: ['ignore', 2, 2] }).status === 0;

function fail(message) {
  console.error(message);
  process.exit(1);
}

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19))
  fail(`Whorl needs Node 20.19 or later, and this is ${process.versions.node}.`);

const installed = new URL('node_modules/.package-lock.json', root);
const stale =
  !existsSync(installed) ||
  statSync(installed).mtimeMs + 1000 < statSync(new URL('package-lock.json', root)).mtimeMs;
if (stale && !succeeds('npm ci --include=dev --ignore-scripts --no-audit --no-fund'))
  fail('The packages could not be installed.');

if (process.argv.includes('--browser') && !findBrowser()) {
  const canUseApt = process.getuid?.() === 0 && existsSync('/etc/debian_version');
  const fromDebian =
    canUseApt &&
    succeeds('apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium') &&
    findBrowser();
  if (!fromDebian && !succeeds('npx playwright install chromium'))
    fail('The tests need Chromium or Chrome. Put one on PATH, or set WHORL_BROWSER to its path.');
}
