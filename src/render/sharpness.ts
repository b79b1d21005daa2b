/** Seconds a picture: slower than the first is choppy, and quicker than the second leaves room. */
const [CHOPPY, EASY] = [1 / 26, 1 / 50];
const PICTURES = 16;
const NOTCH = 1.25;
const COARSEST = 0.64;

/** Canvas pixels to a CSS pixel. On weak graphics it gives up pixels to keep moving; bodies and text stay crisp. */
export class Sharpness {
  private notches = 0;
  private intervals: number[] = [];

  get ratio(): number {
    return Math.max(Math.min(devicePixelRatio, 2) / NOTCH ** this.notches, COARSEST);
  }

  /** Takes the time between two pictures of a running flow. */
  note(seconds: number): void {
    if (this.intervals.push(seconds) < PICTURES) return;
    const median = this.intervals.sort((a, b) => a - b)[PICTURES / 2];
    this.intervals = [];
    if (median > CHOPPY && this.ratio > COARSEST) this.notches++;
    else if (median < EASY && this.notches > 0) this.notches--;
  }
}
