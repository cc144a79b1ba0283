import fc from "fast-check";
import { expect, test } from "vitest";
import { searchShortest } from "../../harness/bank/shortest.ts";

test("finds the shortest length and refutes the one below, whichever plans the solver picks", async () => {
  const property = fc.asyncProperty(
    fc.nat(120),
    fc.nat(100),
    fc.infiniteStream(fc.nat()),
    async (shortest, maximum, luck) => {
      const asked: number[] = [];
      const bracket = await searchShortest(async (horizon) => {
        asked.push(horizon);
        return horizon < shortest ? "none" : shortest + (luck.next().value % (horizon - shortest + 1));
      }, maximum);
      expect(bracket).toEqual(
        shortest > maximum ? { noneWithin: maximum } : { noneWithin: shortest - 1, length: shortest },
      );
      expect(asked.filter((horizon, at) => horizon < 0 || horizon > maximum || asked.indexOf(horizon) < at)).toEqual(
        [],
      );
      expect(asked.length).toBeLessThan(20);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 500 });
});

test("keeps what it knew when a horizon cannot be decided", async () => {
  const replies = ["none", 10, "stop"] as const;
  let asked = 0;
  expect(await searchShortest(async () => replies[asked++], 50)).toEqual({ noneWithin: 8, length: 10 });
  expect(asked).toBe(3);
});
