import { readFileSync } from "node:fs";
import { InputError } from "../files/input-error.ts";
import { packagePath } from "../files/package.ts";
import { readJson } from "../files/read-json.ts";
import { MIB } from "../files/read-text.ts";
import { PROBLEMS } from "../problems/index.ts";
import type { Results } from "./results.ts";

/** The longest string that Node can hold is a little over this. */
const LARGEST_RESULTS = 500 * MIB;

const SCHEMA = JSON.parse(readFileSync(packagePath("schemas/results.schema.json"), "utf8"));

export function readResults(file: string): Results {
  const results = readJson<Results>(file, SCHEMA, LARGEST_RESULTS);
  const contradictions = contradictionsIn(results);
  if (contradictions.length > 0)
    throw new InputError(contradictions.slice(0, 20).map((message) => ({ file, message })));
  return results;
}

/** What a schema cannot say. */
function contradictionsIn({ cases, submissions }: Results): string[] {
  const repeated = (noun: string, records: readonly { id: string }[]): string[] => {
    const seen = new Set<string>();
    return records
      .filter(({ id }) => seen.size === seen.add(id).size)
      .map(({ id }) => `two ${noun} have the id "${id}"`);
  };
  const problems = PROBLEMS.map(({ name }) => name);
  const ids = new Set(cases.map(({ id }) => id));
  return [
    ...repeated("cases", cases),
    ...repeated("submissions", submissions),
    ...cases
      .filter(({ problem }) => !problems.includes(problem))
      .map(({ id, problem }) => `case "${id}" is of the unknown problem "${problem}"`),
    ...submissions.flatMap(({ id, results }) =>
      results
        .filter((result) => !ids.has(result.case))
        .map((result) => `submission "${id}" has a result for the unknown case "${result.case}"`),
    ),
  ];
}

/** A line for each case and submission: half the size of indented JSON, and `diff` still shows who changed. */
export function resultsText(results: Results): string {
  const members = Object.entries(results).map(([key, value]) => {
    const items = Array.isArray(value) && value.map((item) => `\n    ${JSON.stringify(item)}`);
    return `  ${JSON.stringify(key)}: ${items ? `[${items.join(",")}\n  ]` : JSON.stringify(value)}`;
  });
  return `{\n${members.join(",\n")}\n}\n`;
}
