import { problemNamed } from "../problems/index.ts";
import { counted } from "../problems/quote.ts";
import type { Finding } from "../results/results.ts";
import type { Examined } from "./examine.ts";
import { findingText } from "./finding-text.ts";

export interface CheckResult {
  /** One for each cause. None means that no fault showed, not that there is none. */
  readonly findings: readonly Finding[];
  /** How many different puzzles were tried. */
  readonly puzzles: number;
  /** Repeats the check. */
  readonly seed: number;
  /** What was checked. */
  readonly encoders: readonly { readonly problem: string; readonly file: string; readonly puzzles: number }[];
  /** The graded problems for which the folder has no encoder. */
  readonly missing: readonly string[];
  /** All of this for people to read, with each witness drawn: the message for a failed assertion. */
  readonly text: string;
}

export function checkResult(examined: readonly Examined[], missing: readonly string[], seed: number): CheckResult {
  const paragraphs = [
    ...examined.flatMap((each) => [headline(each), ...each.findings.map(findingText)]),
    ...missing.map((name) => `${problemNamed(name).title}: not checked, because there is no encoder for it.`),
    `Seed ${seed} repeats this check.`,
  ];
  return {
    findings: examined.flatMap(({ findings }) => findings),
    puzzles: examined.reduce((sum, { puzzles }) => sum + puzzles, 0),
    seed,
    encoders: examined.map(({ problem, file, puzzles }) => ({ problem, file, puzzles })),
    missing,
    text: paragraphs.join("\n\n"),
  };
}

function headline({ problem, file, puzzles, findings, covered }: Examined): string {
  const tried = `in ${counted(puzzles, "puzzle")}`;
  const outcome =
    findings.length > 0
      ? `${counted(findings.length, "fault")} found ${tried}.`
      : `no fault found ${tried}. That is evidence, not a proof.${covered ? ` It is ${covered}.` : ""}`;
  return `${problemNamed(problem).title} (${file}): ${outcome}`;
}
