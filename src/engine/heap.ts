const PAGE = 65536;
const MAX_PAGES = 65536;

/** A WebAssembly memory with views that stay valid as it grows. */
export class Heap {
  readonly memory: WebAssembly.Memory;
  bytes!: Uint8Array;
  ints!: Int32Array;
  floats!: Float32Array;

  constructor(initialBytes: number, maximumBytes: number, shared: boolean) {
    const pages = (bytes: number): number => Math.min(Math.ceil(bytes / PAGE), MAX_PAGES);
    this.memory = new WebAssembly.Memory({
      initial: pages(initialBytes),
      maximum: pages(maximumBytes),
      shared,
    });
    this.look();
  }

  reserve(bytes: number): void {
    if (bytes <= this.bytes.length) return;
    this.memory.grow(Math.ceil((bytes - this.bytes.length) / PAGE));
    this.look();
  }

  private look(): void {
    const { buffer } = this.memory;
    [this.bytes, this.ints, this.floats] = [
      new Uint8Array(buffer),
      new Int32Array(buffer),
      new Float32Array(buffer),
    ];
  }
}
