import { END_OF_OUTPUT } from "./protocol.ts";

const KEPT_BYTES = 2048;
const MARK = Buffer.from(END_OF_OUTPUT);

/** The first and last 2 KiB that one call printed. */
export class CapturedOutput {
  bytes = 0;
  #head: Buffer = Buffer.alloc(0);
  #tail: Buffer = Buffer.alloc(0);
  #onMark = (): void => {};

  add(chunk: Buffer): void {
    const room = KEPT_BYTES + MARK.length;
    this.bytes += chunk.length;
    if (this.#head.length < 2 * room) this.#head = Buffer.concat([this.#head, chunk.subarray(0, 2 * room)]);
    this.#tail = Buffer.concat([this.#tail, chunk.subarray(-room)]).subarray(-room);
    if (this.complete) this.#onMark();
  }

  /** Whether the guest's end mark is the last thing read. */
  get complete(): boolean {
    return this.#tail.subarray(-MARK.length).equals(MARK);
  }

  whenComplete(): Promise<void> {
    return new Promise((resolve) => {
      this.#onMark = resolve;
      if (this.complete) resolve();
    });
  }

  /** Bytes that are not UTF-8 become replacement characters. */
  get text(): string {
    const mark = this.complete ? MARK.length : 0;
    const size = this.bytes - mark;
    if (size <= 2 * KEPT_BYTES) return this.#head.toString("utf8", 0, size);
    const tail = this.#tail.subarray(0, this.#tail.length - mark).subarray(-KEPT_BYTES);
    return `${this.opening}\n[${size - 2 * KEPT_BYTES} bytes left out]\n${tail}`;
  }

  /** For a call that was cut off: where its output ended depends on timing, but how it began does not. */
  get opening(): string {
    return this.#head.toString("utf8", 0, Math.min(KEPT_BYTES, this.bytes - (this.complete ? MARK.length : 0)));
  }
}
