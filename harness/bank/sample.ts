export interface Sampled<T> {
  /** In their first order. `index` counts from 0 among all. */
  readonly chosen: readonly { readonly item: T; readonly index: number }[];
  readonly total: number;
}

/**
 * Each item draws a lot, and the lowest lots win. So the choice depends on nothing but the seed and the number of
 * items, and a larger sample holds every smaller one. At most twice `size` items are held at a time.
 */
export function sampleOf<T>(items: Iterable<T>, size: number, seed: number): Sampled<T> {
  const start = scrambled(seed);
  let held: { item: T; index: number; lot: number }[] = [];
  const lowest = () => held.sort((a, b) => a.lot - b.lot).slice(0, size);
  let [total, bar] = [0, Infinity];
  for (const item of items) {
    const index = total++;
    const lot = scrambled(start ^ scrambled(index + 1));
    if (lot >= bar) continue;
    if (held.push({ item, index, lot }) < 2 * size) continue;
    held = lowest();
    bar = held.at(-1)?.lot ?? bar;
  }
  return { chosen: lowest().sort((a, b) => a.index - b.index), total };
}

/**
 * MurmurHash3's last step, which is one to one, so no two lots tie. A library's generator would not do: a course's
 * cases must stay the same when that library changes.
 */
function scrambled(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
