/** Distinct states of `width` small numbers each, in the order of their arrival, each with the state it came from. */
export class StateSet {
  size = 0;
  readonly #width: number;
  #values: Uint16Array;
  #parents = new Int32Array(64);
  /** Open addressing, at most half full. A slot holds a state's index plus 1. */
  #slots = new Int32Array(128);

  constructor(width: number) {
    this.#width = width;
    this.#values = new Uint16Array(64 * width);
  }

  /** False if the state was here already. */
  add(state: Uint16Array, parent: number): boolean {
    if (this.size === this.#parents.length) this.#grow();
    const slot = this.#slotFor(state, 0);
    if (this.#slots[slot] !== 0) return false;
    for (let i = 0; i < this.#width; i++) this.#values[this.size * this.#width + i] = state[i] as number;
    this.#parents[this.size] = parent;
    this.#slots[slot] = ++this.size;
    return true;
  }

  copyTo(index: number, state: Uint16Array): void {
    for (let i = 0; i < this.#width; i++) state[i] = this.#values[index * this.#width + i] as number;
  }

  parentOf(index: number): number {
    return this.#parents[index] as number;
  }

  /** The slot that holds the state at `source[start]`, or else the free one where it belongs. */
  #slotFor(source: Uint16Array, start: number): number {
    const width = this.#width;
    const mask = this.#slots.length - 1;
    let hash = 0;
    for (let i = 0; i < width; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ (source[start + i] as number), 0x9e3779b1);
    for (let slot = (hash ^ (hash >>> 16)) & mask; ; slot = (slot + 1) & mask) {
      const held = this.#slots[slot] as number;
      if (held === 0) return slot;
      let same = 0;
      while (same < width && this.#values[(held - 1) * width + same] === source[start + same]) same++;
      if (same === width) return slot;
    }
  }

  #grow(): void {
    const values = new Uint16Array(4 * this.#values.length);
    const parents = new Int32Array(4 * this.size);
    values.set(this.#values);
    parents.set(this.#parents);
    this.#values = values;
    this.#parents = parents;
    this.#slots = new Int32Array(8 * this.size);
    for (let index = 0; index < this.size; index++) this.#slots[this.#slotFor(values, index * this.#width)] = index + 1;
  }
}
