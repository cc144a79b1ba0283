import { expect, test } from "vitest";
import { subjectsOf } from "../../bench/reading/subjects.ts";
import { loadEncoder, referenceNames } from "../../harness/grading/reference.ts";
import { sourcesInNotebook } from "../../harness/intake/notebooks/notebook.ts";
import { PROBLEMS, problemNamed } from "../../harness/problems/index.ts";
import type { Run, Runner } from "../../harness/running/run.ts";
import type { EncoderSource } from "../../harness/sandbox/encoder-source.ts";
import { workbench } from "../support/encoders.ts";
import { needProgram, needPysat } from "../support/needs.ts";
import { onlyIfThorough } from "../support/thorough.ts";
import { traceOf } from "./trace-of.ts";

const PUZZLES: Record<string, string> = { sokoban: "4\nP B G .\n. B G #\n", sudoku: "123456789".padEnd(81, ".") };

async function expectWatchedWhole(runner: Runner, encoder: EncoderSource, name: string) {
  const puzzle = problemNamed(encoder.problem).parse(PUZZLES[encoder.problem]);
  const [plain, traced] = await runner.run(encoder, [{ puzzle }, { puzzle, traced: true }]);
  const seen = ({ ending, solve }: Run) => ({ ending, solve });
  expect(plain.ending.kind, name).toBe("returned");
  expect(seen(traced), name).toEqual(seen(plain));
  expect(traced.trace?.solve?.siteOf.filter((site) => site >= 0).length, name).toBe(plain.solve?.clauses);
  expect(
    traced.trace?.decoder.some(({ reads }) => reads),
    name,
  ).toBe(true);
}

test("each reference encoder gives the same formula and answer when traced, with a line for every clause", async () => {
  const { runner } = await workbench();
  for (const problem of PROBLEMS) {
    for (const name of referenceNames(problem))
      await expectWatchedWhole(runner, await loadEncoder(problem, name), name);
  }
});

test("each encoder of the benchmark gives the same formula and answer when traced, with a line for every clause", async (context) => {
  onlyIfThorough(context);
  const { runner } = await workbench({ python: { interpreter: needPysat(context) } });
  for (const { name, source, planted } of await subjectsOf("tuning")) {
    if (planted.length === 0) await expectWatchedWhole(runner, source, name);
  }
});

test("a notebook's clauses have the lines of its cells", async (context) => {
  needProgram(context, "python3");
  const cells = [
    "%%writefile rules.py\nRULES = [[11, 1]]  # 11",
    "!pip install python-sat\nfrom pysat.solvers import Solver\nfrom rules import RULES",
    "def solve_sokoban(grid, T):\n    more = [[12, 1]]  # 12\n    return ['R'] * Solver(bootstrap_with=RULES + more).solve()",
  ].map((source) => ({ cell_type: "code", source }));
  const files = [...sourcesInNotebook("q2.ipynb", Buffer.from(JSON.stringify({ cells })), () => false)];
  const sources = Object.fromEntries(files.reverse().map(([file, bytes]) => [file, bytes.toString()]));
  (await traceOf(sources)).expectBuiltAsMarked();
});
