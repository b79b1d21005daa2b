// Measures how the built page responds: npm run timings
import { withApp } from './with-app.js';

const WINDOW = { width: 1280, height: 720 };
const DABS = 30;

/** Runs in the page. It listens in on the engine, and after an edit asks for a frame at once, to see when the flow has it. */
function listen() {
  const seen = (window.seen = { frames: 0, latencies: [], arrivals: [], scripts: [] });
  let press;
  addEventListener('pointerdown', ({ timeStamp }) => (press = { timeStamp, solid: seen.solid }), true);
  window.Worker = class extends Worker {
    postMessage(command, transfer) {
      super.postMessage(command, transfer);
      if (press && command.type === 'scene') super.postMessage({ type: 'want' });
    }

    constructor(...options) {
      super(...options);
      this.addEventListener('message', ({ data: { frame, sent } }) => {
        if (!frame) return;
        seen.frames++;
        if (!frame.warming) seen.ready ??= performance.now();
        seen.rate = frame.mlups;
        seen.solid = frame.fields?.solid.reduce((sum, cell) => sum + cell, 0);
        if (!press || seen.solid === press.solid) return;
        seen.latencies.push(sent - performance.timeOrigin - press.timeStamp);
        seen.arrivals.push(performance.now() - press.timeStamp);
        press = undefined;
      });
    }
  };
  new PerformanceObserver((list) => {
    for (const entry of list.getEntries())
      seen.scripts.push(...entry.scripts.map(({ duration }) => duration));
  }).observe({ type: 'long-animation-frame' });
}

/** Runs in the engine's worker, and marks each message with when it was sent. */
function stamp() {
  const post = postMessage;
  globalThis.postMessage = (notice, options) =>
    post({ ...notice, sent: performance.timeOrigin + performance.now() }, options);
}

/** Runs in the page. It holds an arrow key down for some seconds, and counts the later pictures. */
async function orbit() {
  const [started, moments] = [performance.now(), []];
  while (performance.now() - started < 8000) {
    document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowLeft', bubbles: true }));
    moments.push(await new Promise(requestAnimationFrame));
  }
  return moments.filter((moment) => moment > started + 4000).length / 4;
}

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

await withApp(async (open) => {
  const page = await open('', WINDOW, listen);
  await page.waitForFunction(() => window.seen.ready);
  await page.waitForTimeout(2000);
  const before = await page.evaluate(() => window.seen.frames);
  await page.waitForTimeout(4000);
  const pictures = ((await page.evaluate(() => window.seen.frames)) - before) / 4;
  const status = await page.locator('.status').innerText();

  await page
    .workers()
    .find((worker) => worker.url().includes('engine'))
    .evaluate(stamp);
  await page.evaluate(() => (window.seen.scripts = []));
  const at = (x, y) => [WINDOW.width * x, WINDOW.height * y];
  for (let k = 0; k < DABS; k++) {
    await page.mouse.click(...at(0.45 + 0.05 * (k % 10), 0.25 + 0.07 * Math.floor(k / 10)));
    await page.waitForTimeout(250);
  }
  await page.mouse.move(...at(0.3, 0.65));
  await page.mouse.down();
  for (let k = 0; k < 150; k++) await page.mouse.move(...at(0.3 + k / 250, 0.65 + 0.08 * Math.sin(k / 5)));
  await page.mouse.up();

  const { ready, latencies, arrivals, scripts } = await page.evaluate(() => window.seen);
  const ms = (x) => `${Math.round(x)} ms`;
  console.log(`${WINDOW.width} × ${WINDOW.height} pixels: ${status}`);
  console.log(`From navigation to a developed vortex street: ${ms(ready)}`);
  console.log(`Pictures a second: ${pictures}`);
  const spread = (times) => `median ${ms(quantile(times, 0.5))}, 90% within ${ms(quantile(times, 0.9))}`;
  console.log(`From a press until the flow has the new wall: ${spread(latencies)}`);
  console.log(`From a press until the page has that flow: ${spread(arrivals)}`);
  console.log(
    `Longest script while painting: ${scripts.length > 0 ? ms(Math.max(...scripts)) : 'too short to be reported'}`,
  );
  await page.close();

  const space = await open('?preset=sphere', WINDOW);
  await space.waitForTimeout(15_000);
  console.log(`\nThe sphere: ${await space.locator('.status').innerText()}`);
  console.log(`Pictures a second while the view turns: ${await space.evaluate(orbit)}`);
  await space.close();

  for (const [size, resolution] of [
    [[8, 4, 4], 16],
    [[4, 4, 4], 64],
  ]) {
    const large = await open('?preset=empty-tunnel-3d', WINDOW, listen);
    await large.getByRole('button', { name: 'More' }).click();
    await large.getByRole('menuitem', { name: 'Set-up' }).click();
    await large.getByRole('button', { name: 'The scene as text' }).click();
    const text = large.getByLabel('Scene as JSON');
    const obstacles = [{ shape: 'sphere', center: [1.5, 2, 2], radius: 0.5 }];
    await text.fill(
      JSON.stringify({
        ...JSON.parse(await text.inputValue()),
        domain: { size, resolution },
        obstacles,
        view: { overlay: 'none', rate: 100 },
      }),
    );
    const [started, grid] = [Date.now(), size.map((side) => side * resolution).join(' × ')];
    await large.getByRole('button', { name: 'Run this scene' }).click();
    await large.locator('.status', { hasText: grid }).waitFor({ timeout: 180_000 });
    const built = Date.now() - started;
    // With no slice there is nothing to draw, so the rate is the solver's.
    await large.getByRole('button', { name: '3D view' }).click();
    await large.getByRole('button', { name: 'Side slice' }).click();
    await large.setViewportSize({ width: 320, height: 240 });
    const rates = [];
    for (let k = 0; k < 15; k++)
      rates.push(await large.waitForTimeout(1000).then(() => large.evaluate(() => window.seen.rate)));
    console.log(
      `${grid} cells: set up in ${ms(built)}, ${Math.round(quantile(rates, 0.5))} million updates a second`,
    );
    await large.close();
  }
});
