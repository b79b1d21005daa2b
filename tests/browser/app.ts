/** The page as a user meets it: through its labels, the pointer and the pixels on the screen. */
import { test as base, expect } from '@playwright/test';
import { PNG } from 'pngjs';
import { pasteText } from '../../scripts/paste.js';

export class App {
  constructor(readonly page) {}

  async open(query = '') {
    await this.page.goto(`/${query}`);
    await expect(this.status).toContainText('t = ');
  }

  get status() {
    return this.page.locator('.status');
  }

  get bodies() {
    return this.page.locator('[data-body]');
  }

  press = (name) => this.page.getByRole('button', { name, exact: true }).click();
  field = (name) => this.page.getByRole('textbox', { name, exact: true });
  choose = (name, label) => this.page.getByRole('combobox', { name, exact: true }).selectOption({ label });
  time = async () => Number(/t = ([\d.]+)/.exec(await this.status.innerText())?.[1]);
  reading = async (name) =>
    Number((await this.page.getByRole('group', { name }).locator('b').innerText()).replace('−', '-'));
  fact = (name) =>
    this.page
      .locator('.facts div', { has: this.page.getByText(name, { exact: true }) })
      .locator('dd')
      .first();

  async type(name, text) {
    await this.field(name).fill(text);
    await this.field(name).press('Enter');
  }

  async paste(scene) {
    await pasteText(this.page, JSON.stringify({ title: 'Trial', ...scene }));
    await expect(this.page.getByText('Trial', { exact: true })).toBeVisible();
  }

  async menu(name) {
    await this.press('More');
    await this.page.getByRole('menuitem', { name }).click();
  }

  async drag([x, y], ...rest) {
    await this.page.mouse.move(x, y);
    await this.page.mouse.down();
    for (const point of rest) await this.page.mouse.move(...point, { steps: 4 });
    await this.page.mouse.up();
  }

  /** Lets so much simulated time pass. */
  async run(time) {
    await expect(this.status).toContainText('t = ');
    const end = (await this.time()) + time;
    await expect.poll(this.time, { timeout: 150_000, intervals: [200] }).toBeGreaterThan(end);
  }

  async centreOf(locator) {
    const { x, y, width, height } = await locator.boundingBox();
    return [x + width / 2, y + height / 2];
  }

  /** The colours in a box of the screen, as rows of [red, green, blue]. */
  async pixels(x, y, width, height) {
    const { data } = PNG.sync.read(await this.page.screenshot({ clip: { x, y, width, height } }));
    return Array.from({ length: height }, (_, row) =>
      Array.from({ length: width }, (_, column) => [
        ...data.subarray(4 * (row * width + column)).subarray(0, 3),
      ]),
    );
  }

  /** In the vorticity view, the shares of a box that spin each way. */
  async spin(...box) {
    const pixels = (await this.pixels(...box)).flat();
    const share = (sign) => pixels.filter(([red, , blue]) => sign * (red - blue) > 45).length / pixels.length;
    return { anticlockwise: share(1), clockwise: share(-1) };
  }
}

export const test = base.extend({
  async app({ page }, provide) {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    await provide(new App(page));
    expect(errors).toEqual([]);
  },
});

export { expect };
