import { posix } from "node:path";
import type { Config } from "../config/config.ts";
import type { FunctionContract } from "../config/contract.ts";
import type { Problem } from "../problems/problem.ts";
import { type Assignment, type KitLanguage, wordsFor } from "./assignment.ts";
import { asset } from "./bundle.ts";

/** A file's stated ending decides the language, whatever the kit's is. */
export function functionAssignment(
  problem: Problem,
  contract: FunctionContract | undefined,
  config: Config,
  language: KitLanguage | undefined,
): Assignment {
  const stated = posix.parse(contract?.file?.replaceAll("\\", "/") ?? "");
  const usualEnding = language === undefined || language === "typescript" ? ".ts" : ".py";
  const ending = /^\.(py|[cm]?[jt]s)$/i.test(stated.ext) ? stated.ext : usualEnding;
  const python = /py/i.test(ending);
  const typed = !/js/i.test(ending);
  const file = (stated.name || (python ? problem.python.stems[0] : problem.name)) + ending;
  const name = contract?.function ?? (python ? problem.python.functionName : "encode");

  const { answer, puzzle, values } = wordsFor(problem, config);
  const keys = contract?.arguments ?? (python ? problem.python.parameters : undefined);
  const parameters = keys?.flatMap((key) => values[key] ?? []) ?? [{ ...puzzle, name: "puzzle" }];
  const declared = parameters.map((each) =>
    typed ? `${each.name}: ${python ? each.python : each.typescript}` : each.name,
  );
  const starter = asset(`course/templates/starters/function.${python ? "py" : "ts"}.hbs`, {
    name,
    answer,
    signature: declared.join(", "),
    passed: parameters.map((each) => each.name).join(", "),
    types: typed ? ["Encoding", ...(answer.imports ?? []), ...(keys ? [] : [puzzle.typescript])] : [],
    encode: name === "encode" ? "formula_of" : "encode",
    decode: name === "decode" ? "answer_of" : "decode",
  });
  return {
    style: python ? "python" : "script",
    handIn: [file],
    statement: asset("course/templates/kit/function.md.hbs", { name, file, parameters, answer, python }),
    files: { [file]: starter },
  };
}
