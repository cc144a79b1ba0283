import type { ProgramTerms } from "../config/contract.ts";
import type { Problem } from "../problems/problem.ts";
import type { Files } from "../sandbox/encoder-source.ts";
import type { SourceChoice } from "./choose-source.ts";
import { stemOf } from "./source-text.ts";
import type { Unread } from "./submission.ts";

/** A program is found by its name, with any ending. */
export function choosePrograms(
  files: Files,
  problem: Problem,
  terms: ProgramTerms,
  pins: Readonly<Record<string, string | undefined>>,
  unread: readonly Unread[] = [],
): SourceChoice {
  const [name] = terms.commands[0]?.command.split(" ") ?? [];
  const entry = pins[problem.name] ?? [...files.keys()].sort().find((path) => stemOf(path) === name);
  if (entry === undefined) return { kind: unread.length > 0 ? "undecided" : "missing", reason: `There is no ${name}.` };
  return { kind: "found", entry, others: [], source: { problem: problem.name, entry, files, contract: terms } };
}
