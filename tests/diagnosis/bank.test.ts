import { expect, test } from "vitest";
import { mutants } from "../../bench/diagnosis/mutants.ts";
import type { Case } from "../../harness/bank/bank.ts";
import { duplicatesIn } from "../../harness/bank/duplicates.ts";
import { loadBank } from "../../harness/bank/load.ts";
import { writeBank } from "../../harness/bank/write.ts";
import type { Settings } from "../../harness/config/config.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { generateBank } from "../../harness/diagnosis/generate-bank.ts";
import { Traps } from "../../harness/diagnosis/search/traps.ts";
import type { SudokuPuzzle } from "../../harness/encoder/types.ts";
import { grade } from "../../harness/grade.ts";
import { faultsOf } from "../../harness/problems/faults.ts";
import { PROBLEMS } from "../../harness/problems/index.ts";
import { Random } from "../../harness/problems/random.ts";
import { countSolutions } from "../../harness/problems/sudoku/oracle.ts";
import { folderWith } from "../support/folder.ts";
import { onlyIfThorough } from "../support/thorough.ts";

const bankOf = (settings: Settings) => loadBank(loadConfig(settings), async () => ({ kind: "unknown" }));

/** The wrong rules for which none of the cases is a trap. */
function unsprung(cases: readonly Case[]): string[] {
  return PROBLEMS.flatMap((problem) => {
    const traps = new Traps(problem, problem.defaultBounds);
    const own = cases.filter((each) => each.problem === problem && faultsOf(problem).isSmall(each.puzzle));
    own.sort((a, b) => problem.size(a.puzzle) - problem.size(b.puzzle));
    const rules = faultsOf(problem).rules.filter((rule) => !own.some(({ puzzle }) => traps.isTrap(rule, puzzle)));
    return rules.map(({ kind, variant }) => `${problem.name} ${kind} ${variant}`);
  });
}

const ENDS = ["first 1", "first 9", "last 1", "last 9"];

/** What a decoder must read from the model for the first and the last cell, in Sudoku cases with one answer. */
function forcedEnds(cases: readonly Case[]): string[] {
  return cases.flatMap(({ problem, puzzle, solution }) => {
    if (problem.name !== "sudoku" || countSolutions(puzzle as SudokuPuzzle, 2).found !== 1) return [];
    const [givens, answer] = [(puzzle as SudokuPuzzle).grid.flat(), (solution as number[][]).flat()];
    return [givens[0] ? [] : `first ${answer[0]}`, givens[80] ? [] : `last ${answer[80]}`].flat();
  });
}

test("the shipped bank has a visible trap for each wrong rule in each direction, and nothing twice", async () => {
  const { cases } = await bankOf({});
  expect(unsprung(cases.filter(({ hidden }) => !hidden))).toEqual([]);
  expect(duplicatesIn(cases)).toEqual([]);
  expect(cases.length).toBeLessThanOrEqual(300);
  expect(forcedEnds(cases)).toEqual(expect.arrayContaining(ENDS));
});

test("the shipped bank marks down a seeded choice of dropped and shifted rules", async () => {
  const essential = mutants().filter(({ name }) =>
    /(step|push|pusher-\w+|goal|blocks|givens)\.(dropped|earlier)/.test(name),
  );
  const chosen = new Random(1).shuffled(essential).slice(0, 2);
  const submissions = folderWith(
    Object.fromEntries(chosen.map(({ name, file, source }) => [`${name}/${file}`, source])),
  );
  const results = await grade({ submissions, config: {}, diagnose: false, jobs: 1 });
  const markedDown = results.submissions.filter((each) =>
    each.results.some(({ verdict }) => /solution|answer/.test(verdict)),
  );
  expect(markedDown.map(({ id }) => id).sort()).toEqual(chosen.map(({ name }) => name).sort());
});

test("a generated bank loads, has each trap, hides some pairs, and gives its probes few points", async (context) => {
  onlyIfThorough(context);
  const folder = `${folderWith()}/bank`;
  writeBank(folder, generateBank(loadConfig({}), 2n ** 127n));
  const { cases, groups, warnings } = await bankOf({ cases: [folder] });
  expect([warnings, duplicatesIn(cases), unsprung(cases)]).toEqual([[], [], []]);
  expect(cases.length).toBeLessThanOrEqual(300);
  expect(forcedEnds(cases)).toEqual(expect.arrayContaining(ENDS));
  expect(cases.filter(({ hidden }) => hidden).length).toBeGreaterThan(cases.length / 5);
  expect(groups.find(({ id }) => id === "sokoban-bounds")?.points).toBeLessThan(5);
});

test("a seed decides the generated bank, which keeps to the config's problems and bounds", () => {
  const config = loadConfig({ rubric: { sokoban: 0 }, bounds: { sudoku: { sizes: [4] } } });
  const puzzlesOf = (seed: number) =>
    generateBank(config, seed).flatMap(({ pairs }) => pairs.flatMap(({ puzzles }) => puzzles));
  expect(puzzlesOf(1)).toEqual(puzzlesOf(1));
  expect(puzzlesOf(1)).not.toEqual(puzzlesOf(2));
  expect(new Set(puzzlesOf(1).map((puzzle) => (puzzle as { size: number }).size))).toEqual(new Set([4]));
});

test("bounds that leave no puzzle are an error", () => {
  const config = loadConfig({ rubric: { sudoku: 0 }, bounds: { sokoban: { maxRows: 1, maxCols: 2 } } });
  expect(() => generateBank(config, 1)).toThrow('"bounds.sokoban"');
});
