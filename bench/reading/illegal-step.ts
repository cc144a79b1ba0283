/** Judges a finding's boards by the rules and by what the encoder's author meant, with none of diagnosis's code. */

import { isDeepStrictEqual } from "node:util";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { sudoku } from "../../harness/problems/sudoku/index.ts";
import type { Finding } from "../../harness/results/results.ts";
import type { Runner } from "../../harness/running/run.ts";
import type { LookUp } from "./encoder.ts";
import { sokobanClaims } from "./sokoban-claims.ts";
import type { Subject } from "./subjects.ts";
import { sudokuClaims } from "./sudoku-claims.ts";

/** Whether the boards show a first breach of the rules, and the subject's formula has a model with those boards. */
export async function showsIllegalStep(finding: Finding, subject: Subject, runner: Runner): Promise<boolean> {
  const { boards = [], witness, part } = finding;
  const { encoder, source } = subject;
  if (boards.length === 0 || part !== "clauses" || (finding.clause && !finding.clause.missing)) return false;
  const puzzle = (encoder.problem === "sokoban" ? sokoban : sudoku).parse(witness.puzzle);
  const lookUp = await lookUpIn(subject, puzzle, runner);
  const claims =
    encoder.problem === "sokoban"
      ? sokobanClaims(sokoban.parse(witness.puzzle), boards, encoder.variables(sokoban.parse(witness.puzzle), lookUp))
      : sudokuClaims(sudoku.parse(witness.puzzle), boards, encoder.variables(lookUp));
  for (const add of claims) {
    const [run] = await runner.run(source, [{ puzzle, edit: { add } }]);
    if (run?.solve?.status === "satisfiable") return true;
  }
  return false;
}

export async function lookUpIn({ encoder, source }: Subject, puzzle: unknown, runner: Runner): Promise<LookUp> {
  const [traced] = encoder.numbering === "table" ? await runner.run(source, [{ puzzle, traced: true }]) : [];
  return (name, ...key) =>
    traced?.trace?.numberings
      .flatMap((each) => (each.name === name ? each.entries : []))
      .find((entry) => isDeepStrictEqual(entry.arguments, key))?.number;
}
