import type { Finding, SourceLine } from "../../harness/results/results.ts";
import type { Runner } from "../../harness/running/run.ts";
import { showsIllegalStep } from "./illegal-step.ts";
import { type Planted, type Subject, subjectWith } from "./subjects.ts";
import type { Checked } from "./timed-check.ts";

export interface Outcome extends Checked {
  readonly subject: Subject;
  /** For a fault that is too weak, the finding that shows its step. For any other, one that gives its line. */
  readonly faults: readonly (Planted & { readonly foundBy?: Finding })[];
  /** Findings that give lines, none of which was edited, or is in the paragraph of a rule that was made too weak. */
  readonly innocent: readonly Finding[];
}

export async function judge(subject: Subject, checked: Checked, runner: Runner): Promise<Outcome> {
  const faults: Outcome["faults"][number][] = [];
  for (const fault of subject.planted) {
    const alone = subjectWith(subject, [fault.name]);
    let foundBy: Finding | undefined;
    for (const finding of checked.findings) {
      const found =
        fault.sort === "too-weak"
          ? await showsIllegalStep(finding, alone, runner)
          : finding.lines.some((line) => isEdited(line, fault));
      if (found && (!foundBy || faults.some((other) => other.foundBy === foundBy))) foundBy = finding;
    }
    faults.push({ ...fault, foundBy });
  }
  const guilty = (line: SourceLine): boolean =>
    subject.planted.some((fault) => isEdited(line, fault) || isInWeakRule(line, fault));
  const innocent = checked.findings.filter(({ lines }) => lines.length > 0 && !lines.some(guilty));
  return { ...checked, subject, faults, innocent };
}

export function isEdited({ file, line }: SourceLine, fault: Planted): boolean {
  return file === fault.file && line === fault.line;
}

/** A clause that is lacking has no line, so the best to be had is a line of the rule that should have written it. */
function isInWeakRule({ file, line }: SourceLine, { sort, rule, ...fault }: Planted): boolean {
  return sort === "too-weak" && file === fault.file && rule[0] <= line && line <= rule[1];
}

export function missesOf({ faults, findings, innocent }: Outcome): string[] {
  const missed = faults.filter(({ foundBy }) => !foundBy);
  if (missed.length + innocent.length === 0 && (faults.length > 0 || findings.length === 0)) return [];
  return [
    ...missed.map(({ sort, file, line, to }) => `not found: ${sort} at ${file}:${line}  ${to.trim()}`),
    ...findings.map((finding) => {
      const lines = finding.lines.map(({ line }) => line).join(", ");
      const witness = finding.witness.puzzle.trim().replaceAll(" ", "").replaceAll("\n", "/");
      return `${innocent.includes(finding) ? "INNOCENT" : "said"}: ${finding.kind} [${lines}] ${finding.message} ${witness}`;
    }),
  ];
}
