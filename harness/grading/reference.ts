import { existsSync, readdirSync, readFileSync } from "node:fs";
import type { Decide } from "../bank/bank.ts";
import { InputError } from "../files/input-error.ts";
import { packagePath } from "../files/package.ts";
import { type Assignment, chooseNamed } from "../intake/choosing/choose-source.ts";
import { readOne } from "../intake/read-one.ts";
import type { Problem } from "../problems/problem.ts";
import type { Runner } from "../running/run.ts";
import type { EncoderSource } from "../sandbox/encoder-source.ts";
import { judgeRun } from "./verdict.ts";

/** The shipped encoders: each `.ts` file directly in `reference/<problem>/`. A starter kit's copy has none. */
export function referenceNames(problem: Problem): string[] {
  const folder = packagePath("reference", problem.name);
  const files = (existsSync(folder) ? readdirSync(folder) : []).filter((name) => name.endsWith(".ts"));
  return files.map((name) => name.slice(0, -3)).sort();
}

/** A shipped encoder by name, or anyone's by its file, folder or archive, under the course's contract. */
export async function loadEncoder(
  problem: Problem,
  nameOrFile: string,
  assignment: Assignment = {},
): Promise<EncoderSource> {
  const names = referenceNames(problem);
  if (names.includes(nameOrFile)) return shipped(problem, nameOrFile);
  if (!existsSync(nameOrFile)) {
    const others =
      names.length > 0
        ? `no shipped ${problem.title} encoder has this name: they are ${names.join(", ")}`
        : "this copy of satgrade has no reference encoders; name an encoder of your own";
    throw new InputError({ file: nameOrFile, message: `no such file, and ${others}` });
  }
  const { files, entry } = await readOne(nameOrFile, assignment);
  const choice = chooseNamed(files, entry, problem, assignment);
  if (choice.kind !== "found") throw new InputError({ file: nameOrFile, message: choice.reason });
  return choice.source;
}

const loaded = new Map<string, EncoderSource>();

function shipped(problem: Problem, name: string): EncoderSource {
  const key = `${problem.name}/${name}`;
  let encoder = loaded.get(key);
  if (!encoder) {
    const folder = packagePath("reference", problem.name);
    const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".ts"));
    const files = new Map(paths.map((path) => [path, readFileSync(`${folder}/${path}`)]));
    encoder = { problem: problem.name, entry: `${name}.ts`, files };
    loaded.set(key, encoder);
  }
  return encoder;
}

/** Past the oracle's budget the shipped reference decides, never an instructor's own; the judge still checks its answer. */
export function deciderOn(runner: Runner): Decide {
  return async (problem, puzzle) => {
    if (referenceNames(problem).length === 0) return { kind: "unknown" };
    const [run] = await runner.run(shipped(problem, problem.defaultReference), [{ puzzle }]);
    const judged = run && judgeRun({ problem, puzzle, solvable: true }, run);
    if (judged?.verdict === "correct") return { kind: "solvable", answer: judged.answer };
    return { kind: judged?.verdict === "missed-solution" ? "unsolvable" : "unknown" };
  };
}
