/** Tells mutants that behave the same from those that do not, with puzzles that owe nothing to satgrade's search. */

import { judgeRun } from "../../harness/grading/verdict.ts";
import { problemNamed } from "../../harness/problems/index.ts";
import { Random } from "../../harness/problems/random.ts";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { sudoku } from "../../harness/problems/sudoku/index.ts";
import type { Runner } from "../../harness/running/run.ts";
import { type Subject, sourceOf } from "./subject.ts";

const BOARDS = 120;
const GRIDS = 20;
const MODELS = [0, 1, 2];
const AT_ONCE = 20;

/** Solvable boards with the pieces strewn at random: at the shortest length, one below, and with moves to spare. */
function boards(random: Random): unknown[] {
  const puzzles: unknown[] = [];
  while (puzzles.length < 3 * BOARDS) {
    const [rows, cols, boxes] = [random.integer(1, 4), random.integer(1, 4), 1 + ((puzzles.length / 3) % 2)];
    const pieces = `P${"BG".repeat(boxes)}${random.pick(["", "", "G", "#", "##"])}`;
    if (pieces.length > rows * cols) continue;
    const cells = random.shuffled([...pieces.padEnd(rows * cols, ".")]);
    const lines = Array.from({ length: rows }, (_, row) => cells.slice(row * cols, (row + 1) * cols).join(" "));
    const puzzle = sokoban.parse(["8", ...lines].join("\n"));
    const truth = sokoban.oracle(puzzle);
    if (truth.kind !== "solvable") continue;
    puzzles.push(...[0, -1, 2].map((spare) => ({ ...puzzle, horizon: Math.max(1, truth.answer.length + spare) })));
  }
  return puzzles;
}

/** Solutions of random sparse grids with up to all of their cells blank, and nearly full ones with a cell changed. */
function grids(random: Random): unknown[] {
  return Array.from({ length: GRIDS }, (_, index) => {
    const firstRow = random.shuffled([..."123456789"]).join("");
    const truth = sudoku.oracle(sudoku.parse(firstRow.padEnd(81, ".")));
    const full = truth.kind === "solvable" ? truth.answer : [];
    const keeping = (share: number) => full.map((row) => row.map((digit) => (random.chance(share) ? digit : 0)));
    const changed = keeping(0.8);
    changed[random.integer(0, 8)]?.splice(random.integer(0, 8), 1, random.integer(1, 9));
    return [keeping(index / GRIDS / 2), changed].map((grid) => ({ size: 9, grid }));
  }).flat();
}

/** Whether an encoder is wrong on any of them, with any of a few models. */
export function differenceTest(runner: Runner): (subject: Subject) => Promise<boolean> {
  const random = new Random(0);
  const corpus: Record<string, unknown[]> = { sokoban: boards(random), sudoku: grids(random) };
  return async (subject) => {
    const problem = problemNamed(subject.problem);
    const encoder = sourceOf(subject);
    const all = (corpus[problem.name] ?? []).map((puzzle) => {
      return { problem, puzzle, solvable: problem.oracle(puzzle).kind === "solvable" };
    });
    for (const model of MODELS) {
      const known = all.filter(({ solvable }, index) => model === 0 || (solvable && index % 2 === model - 1));
      for (let start = 0; start < known.length; start += AT_ONCE) {
        const some = known.slice(start, start + AT_ONCE);
        const runs = await runner.run(
          encoder,
          some.map(({ puzzle }) => ({ puzzle, model, limits: { conflicts: 5000 } })),
        );
        const verdicts = some.map((each, index) => runs[index] && judgeRun(each, runs[index]).verdict);
        if (verdicts.some((verdict) => verdict !== "correct" && verdict !== "timeout")) return true;
      }
    }
    return false;
  };
}
