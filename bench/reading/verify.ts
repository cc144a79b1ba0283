/** Tests the benchmark's own labels by verdicts alone, so that encoders can be added without a look at any finding. */
import { loadConfig } from "../../harness/config/load.ts";
import { runBank, search } from "../../harness/diagnosis/search/search.ts";
import { type Trial, Trials } from "../../harness/diagnosis/search/trials.ts";
import type { SokobanPuzzle, SudokuPuzzle } from "../../harness/encoder/types.ts";
import { openBank } from "../../harness/grading/open-bank.ts";
import { Random } from "../../harness/problems/random.ts";
import type { Runner } from "../../harness/running/run.ts";
import type { Fault } from "./encoder.ts";
import { lookUpIn } from "./illegal-step.ts";
import type { Subject } from "./subjects.ts";

const SEARCHED = 600;
const STEP = 24;

/** The verdicts that show a fault to be of its sort. */
const SHOWN_BY: Readonly<Record<Fault["sort"], readonly string[]>> = {
  "too-strong": ["missed-solution"],
  "too-weak": ["false-solution", "invalid-answer"],
  numbering: ["missed-solution", "false-solution", "invalid-answer"],
  decoder: ["invalid-answer"],
};

/** What is wrong with a subject that has at most one fault, if anything is. */
export async function flawOf(subject: Subject, runner: Runner): Promise<string | undefined> {
  const config = loadConfig({});
  const trials = new Trials({ runner, config, encoder: subject.source });
  const [fault] = subject.planted;
  const shows = (): boolean => trials.failures.some(({ verdict }) => fault && SHOWN_BY[fault.sort].includes(verdict));
  const { problem } = trials;
  const cases = (await openBank(config, runner)).cases
    .filter((each) => each.problem === problem)
    .sort((a, b) => problem.size(a.puzzle) - problem.size(b.puzzle));
  for (let at = 0; at < cases.length && !shows(); at += STEP) await runBank(trials, cases.slice(at, at + STEP));
  if (!shows()) await search(trials, new Random(1), { puzzles: SEARCHED / trials.faults.cost });
  const [failure] = trials.failures;
  const told = failure && `${failure.verdict} on ${JSON.stringify(problem.format(failure.puzzle))}`;
  if (fault) return shows() ? undefined : `not ${fault.sort}: ${told ?? "no puzzle fails"}`;
  return failure ? `${told}: ${failure.judged?.reason}` : wrongVariables(subject, trials.all, runner);
}

/** With the start or a given denied in the benchmark's numbering, the formula must have no model. */
async function wrongVariables(subject: Subject, tried: readonly Trial[], runner: Runner): Promise<string | undefined> {
  const { encoder, source } = subject;
  const solved = tried.filter(({ solvable }) => solvable);
  for (const { puzzle } of solved.filter((_, at) => at % 10 === 9).slice(0, 4)) {
    const lookUp = await lookUpIn(subject, puzzle, runner);
    let demands: (number | undefined)[][];
    if (encoder.problem === "sokoban") {
      const { player, boxes, goals, horizon } = puzzle as SokobanPuzzle;
      const of = encoder.variables(puzzle as SokobanPuzzle, lookUp);
      const ends = goals.flatMap((goal) => boxes.map((_, box) => of.box(goal, horizon, box)));
      demands = [[of.player(player, 0)], ...boxes.flatMap((cell, box) => [[of.box(cell, 0, box)], ends])];
    } else {
      const of = encoder.variables(lookUp);
      demands = (puzzle as SudokuPuzzle).grid
        .flatMap((line, row) => line.flatMap((digit, col) => (digit ? [[of({ row, col }, digit)]] : [])))
        .slice(-2);
    }
    for (const demand of demands) {
      const add = demand.flatMap((variable) => (variable ? [[-variable]] : []));
      const [run] = await runner.run(source, [{ puzzle, edit: { add } }]);
      if (run?.solve?.status === "satisfiable") return `"variables" does not fit ${JSON.stringify(puzzle)}`;
    }
  }
  return undefined;
}
