import { createHash } from "node:crypto";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

type Generator = Parameters<typeof uniformInt>[0];

function quick(seed: number): Generator {
  const generator = xoroshiro128plus(seed);
  // The first outputs of neighbouring seeds are alike until the state is mixed.
  generator.jump();
  return generator;
}

/** Hashes of the seed and a counter. Unlike a linear generator's, its choices do not give away the ones to come. */
function secret(seed: bigint, start = 0): Generator {
  const WORDS = 16;
  let drawn = start;
  let block: Buffer | undefined;
  return {
    next() {
      if (!block || drawn % WORDS === 0) {
        block = createHash("sha512")
          .update(`${seed} ${Math.floor(drawn / WORDS)}`)
          .digest();
      }
      return block.readInt32LE(4 * (drawn++ % WORDS));
    },
    clone: () => secret(seed, drawn),
    getState: () => [drawn],
  };
}

/** Seeded choices: the same seed gives the same choices on every machine. */
export class Random {
  readonly #generator: Generator;

  constructor(seed: number | bigint) {
    this.#generator = typeof seed === "bigint" && seed >= 2n ** 31n ? secret(seed) : quick(Number(seed));
  }

  /** From `low` to `high`, both included. */
  integer(low: number, high: number): number {
    return uniformInt(this.#generator, low, high);
  }

  chance(probability: number): boolean {
    return this.integer(0, 999_999) < probability * 1_000_000;
  }

  pick<T>(items: readonly T[]): T {
    if (items.length === 0) throw new RangeError("nothing to pick from");
    return items[this.integer(0, items.length - 1)] as T;
  }

  shuffled<T>(items: readonly T[]): T[] {
    const rest = [...items];
    return items.flatMap(() => rest.splice(this.integer(0, rest.length - 1), 1));
  }
}
