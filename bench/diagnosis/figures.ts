import { sokoban } from "../../harness/problems/sokoban/index.ts";
import type { Finding } from "../../harness/results/results.ts";
import { median } from "../grading/measure.ts";
import { isNamed, type Subject, wrongExplanations } from "./subject.ts";

export interface Outcome {
  readonly subject: Subject;
  readonly findings: readonly Finding[];
}

/** What the findings are worth, and then each one that falls short. */
export function figuresOf(outcomes: readonly Outcome[]): string[] {
  const all = outcomes.flatMap(({ subject, findings }) => findings.map((finding) => ({ subject, finding })));
  const unfound = outcomes.filter(({ findings }) => findings.length === 0);
  const cells = all
    .filter(({ finding }) => finding.problem === sokoban.name)
    .map(({ finding }) => sokoban.parse(finding.witness.puzzle))
    .map(({ rows, cols }) => rows * cols);
  const wrong = outcomes.flatMap(({ subject, findings }) =>
    wrongExplanations(subject, findings).map((message) => `  wrong for ${subject.name}: ${message}`),
  );
  return [
    `found ${outcomes.length - unfound.length} of ${outcomes.length}, with ${all.length} findings`,
    `median Sokoban witness: ${median(cells)} cells`,
    `named: ${all.filter(({ finding }) => isNamed(finding)).length} findings, ${wrong.length} of them wrongly`,
    ...unfound.map(({ subject }) => `  not found: ${subject.name}`),
    ...wrong,
  ];
}
