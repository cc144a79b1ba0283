import { closest } from "fastest-levenshtein";
import type { Config } from "../config/config.ts";
import { InputError } from "../files/input-error.ts";
import { PROBLEMS } from "../problems/index.ts";
import { languageOf } from "../sandbox/encoder-source.ts";
import { findInterpreter } from "../sandbox/python/interpreter.ts";
import { chooseEncoder } from "./choosing/choose-encoder.ts";
import type { Submission } from "./submission.ts";

interface Selection {
  readonly submissions: string;
  readonly only?: readonly string[];
  /** Leave out Python submissions if there is no Python. */
  readonly pythonOptional?: boolean;
}

/** The part of a class that this run grades. */
export async function selectSubmissions(
  all: readonly Submission[],
  config: Config,
  { submissions: file, only = [], pythonOptional }: Selection,
): Promise<{ submissions: Submission[]; warnings: string[] }> {
  const ids = all.map(({ id }) => id);
  const unknown = (named: readonly string[]): string[] =>
    named
      .filter((id) => !ids.includes(id))
      .map((id) => `no submission has the id "${id}"; the nearest is "${closest(id, ids)}"`);
  if (unknown(only).length > 0)
    throw new InputError(unknown(only).map((message) => ({ file, message: `--only: ${message}` })));
  const warnings = unknown(Object.keys(config.pins)).map((message) => `"pins": ${message}`);
  const named = all.filter(({ id }) => only.length === 0 || only.includes(id));

  const python = pythonOptional && (await findInterpreter(config.python));
  if (typeof python !== "string") return { submissions: named, warnings };
  const left: Submission[] = [];
  for (const submission of named) if (await usesPython(submission)) left.push(submission);
  if (left.length > 0)
    warnings.push(`left out the Python submissions ${left.map(({ id }) => id).join(", ")}. ${python}`);
  return { submissions: named.filter((submission) => !left.includes(submission)), warnings };
}

async function usesPython(submission: Submission): Promise<boolean> {
  const contents = await submission.open();
  if (contents.kind !== "files") return false;
  const choices = PROBLEMS.map((problem) => chooseEncoder(contents.files, problem));
  return choices.some((choice) => choice.kind === "found" && languageOf(choice.entry) === "python");
}
