/** Seconds a picture: slower than the first is choppy, and quicker than the second leaves room. */
const [CHOPPY, EASY] = [1 / 22, 1 / 50];
const PICTURES = 30;
const NOTCH = 1.25;

/** Canvas pixels to a CSS pixel. On weak graphics it gives up the extra pixels of a dense screen to keep moving. */
export class Sharpness {
  private notches = 0;
  private intervals: number[] = [];

  get ratio(): number {
    return Math.max(Math.min(devicePixelRatio, 2) / NOTCH ** this.notches, Math.min(devicePixelRatio, 1));
  }

  /** Takes the time between two pictures of a running flow. */
  note(seconds: number): void {
    if (this.intervals.push(seconds) < PICTURES) return;
    const median = this.intervals.sort((a, b) => a - b)[PICTURES / 2];
    this.intervals = [];
    if (median > CHOPPY && this.ratio > 1) this.notches++;
    else if (median < EASY && this.notches > 0) this.notches--;
  }
}
