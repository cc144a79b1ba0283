import { median } from "../grading/measure.ts";
import { isEdited, type Outcome } from "./outcome.ts";

export function figuresOf(outcomes: readonly Outcome[]): string[] {
  const correct = outcomes.filter(({ faults }) => faults.length === 0);
  const faulty = outcomes.filter(({ faults }) => faults.length > 0);
  const doubles = outcomes.filter(({ faults }) => faults.length > 1);
  const faults = faulty.flatMap((each) => each.faults);
  const found = (...sorts: string[]): string =>
    share(faults.filter(({ sort }) => sorts.includes(sort)).map(({ foundBy }) => foundBy !== undefined));
  const findings = faulty.flatMap((outcome) => outcome.findings.map((finding) => ({ finding, outcome })));
  const unedited = findings.map(({ finding: { lines }, outcome }) => {
    return lines.length > 0 && !lines.some((line) => outcome.faults.some((fault) => isEdited(line, fault)));
  });
  const apart = ({ faults: [first, second] }: Outcome): boolean =>
    Boolean(first?.foundBy && second?.foundBy && first.foundBy !== second.foundBy);
  const seconds = (key: "seconds" | "cpuSeconds"): string => median(faulty.map((each) => each[key])).toFixed(1);
  return [
    `${faulty.length} subjects with ${faults.length} faults; some finding for ${share(faulty.map((each) => each.findings.length > 0))}`,
    `edited line among the lines given: ${found("too-strong", "numbering", "decoder")}`,
    ...["too-strong", "numbering", "decoder"].map((sort) => `  ${sort}: ${found(sort)}`),
    `first illegal step right: ${found("too-weak")}`,
    `findings that name only innocent lines: ${share(findings.map(({ finding, outcome }) => outcome.innocent.includes(finding)))}`,
    `  if the other lines of a rule that is too weak count as innocent: ${share(unedited)}`,
    `both faults found, each by a finding of its own: ${share(doubles.map(apart))}`,
    `correct encoders with a finding: ${share(correct.map((each) => each.findings.length > 0))}`,
    `check on a faulty encoder, median: ${seconds("seconds")} s, and ${seconds("cpuSeconds")} s of the machine's CPU`,
  ];
}

function share(hits: readonly boolean[]): string {
  const count = hits.filter(Boolean).length;
  return `${count} of ${hits.length}${hits.length > 0 ? ` (${((100 * count) / hits.length).toFixed(1)}%)` : ""}`;
}
