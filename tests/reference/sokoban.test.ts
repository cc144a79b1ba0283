import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { encode as actions } from "../../reference/sokoban/actions.ts";
import { encode as compact } from "../../reference/sokoban/compact.ts";
import { encode as exactLength } from "../../submissions/exact-length/sokoban.ts";
import { answerOf } from "./in-process.ts";

const board = (rows: string, horizon: number) =>
  sokoban.parse([horizon, ...rows.split("/").map((row) => [...row].join(" "))].join("\n"));

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 1);

/** Any board up to 5 by 5, with no outer wall. Goals fall anywhere, under boxes and the player too. */
const boards = fc
  .tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 3, max: 5 }), fc.integer({ min: 1, max: 3 }))
  .chain(([rows, cols, boxCount]) => {
    const cells = Array.from({ length: rows * cols }, (_, at) => ({ row: Math.floor(at / cols), col: at % cols }));
    const order = fc.shuffledSubarray(cells, { minLength: cells.length });
    return fc.tuple(order, order, fc.nat(4), fc.nat(5)).map(([things, spots, wallCount, spareGoals]) => {
      const [player, ...rest] = things;
      const boxes = rest.splice(0, boxCount);
      const walled = rest.slice(0, wallCount);
      const walls = Array.from({ length: rows }, (_, row) =>
        cells.filter((cell) => cell.row === row).map((cell) => walled.includes(cell)),
      );
      const goals = spots.filter((cell) => !walled.includes(cell)).slice(0, boxes.length + spareGoals);
      return { rows, cols, horizon: 16, walls, player, boxes, goals };
    });
  });

describe.for([
  { name: "compact", encode: compact, runs: 900 },
  { name: "actions", encode: actions, runs: 80 },
])("$name", ({ encode, runs }) => {
  async function expectAnswer(puzzle, solvable: boolean) {
    for (const trueFirst of solvable ? [false, true] : [false]) {
      const answer = await answerOf(encode(puzzle), trueFirst);
      expect(answer !== undefined, sokoban.format(puzzle)).toBe(solvable);
      if (answer) expect(sokoban.judge(puzzle, answer), sokoban.format(puzzle)).toMatchObject({ valid: true });
    }
  }

  test.for([
    ["no moves allowed", "PBG", 0, false],
    ["no moves needed", "P*", 0, true],
    ["no boxes", "P.G", 3, true],
    ["a single cell", "P", 2, true],
    ["a boxed-in player with nothing to do", "P#*", 5, true],
    ["a boxed-in player with work to do", "P#.BG", 5, false],
    ["a player on a goal", "+B./...", 5, true],
    ["no goals", "PB.", 4, false],
    ["more boxes than goals", "PBG/.B.", 9, false],
    ["a spare goal", "PBGG", 1, true],
    ["a box that must cross a goal", "PBGG/..B#/#..#", 7, true],
    ["a box that must leave its goal", "P*G/.GB/...", 7, true],
    ["a return to the start", "PBG./.BG.", 4, true],
    ["two boxes in a row", "PBBGG", 8, false],
    ["a box out of reach on a goal", "PBG#*", 1, true],
    ["a block of boxes that are all on goals", "**.../**GBP", 1, true],
    ["a long horizon", "PBG", 120, true],
  ])("is right with %s", async ([, rows, horizon, solvable]) => {
    const puzzle = board(rows, horizon);
    expect(sokoban.oracle(puzzle).kind).toBe(solvable ? "solvable" : "unsolvable");
    await expectAnswer(puzzle, solvable);
  });

  test("agrees with the oracle and the judge at the shortest length, one below, and with moves to spare", async () => {
    let longPlans = 0;
    const agrees = fc.asyncProperty(boards, async (puzzle) => {
      const truth = sokoban.oracle(puzzle);
      if (truth.kind !== "solvable") return expectAnswer({ ...puzzle, horizon: 10 }, false);
      const { length } = truth.answer;
      if (length >= 4) longPlans++;
      if (length > 0) await expectAnswer({ ...puzzle, horizon: length - 1 }, false);
      for (const spare of [0, 3]) await expectAnswer({ ...puzzle, horizon: length + spare }, true);
    });
    await fc.assert(agrees, { seed: SEED, numRuns: runs * RUNS, unbiased: true });
    expect(longPlans).toBeGreaterThan(runs / 40);
  });
});

test("compact has under a twentieth of the clauses of pairwise numbered boxes on a walled level", () => {
  const puzzle = board("########/#..#...#/#.BB.#G#/#P.#..G#/##...###/########", 40);
  const count = (encode) => [...encode(puzzle).clauses].length;
  expect(20 * count(compact)).toBeLessThan(count(exactLength));
});
