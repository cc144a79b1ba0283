import { decodeText } from "../files/read-text.ts";
import { problemNamed } from "../problems/index.ts";
import type { Flag } from "../results/results.ts";
import type { Run } from "../running/run.ts";
import { type EncoderSource, languageOf } from "../sandbox/encoder-source.ts";

/** Python's words for a call that does not fit, with the function's name. */
const MISFIT =
  /^TypeError: (?:\S+\.)?([^\s.(]+)\(\) (missing \d+ required|takes .* positional argument|got .* argument)/;

/** For a function that fails throughout, and takes other parameters than the assignment states. */
export function signatureFlags(encoder: EncoderSource, runs: readonly (Run | undefined)[]): Flag[] {
  const { entry, files, contract } = encoder;
  if (contract && contract.kind !== "function") return [];
  const { python } = problemNamed(encoder.problem);
  const inPython = languageOf(encoder) === "python";
  const name = contract?.function ?? (inPython ? python.functionName : "encode");
  const parameters = contract?.arguments ?? (inPython ? python.parameters : ["puzzle"]);
  const errors = runs.flatMap((run) => (run?.ending.kind === "raised" && !run.ending.loading ? run.ending : []));
  const [first] = errors;
  if (!first || errors.length < runs.filter(Boolean).length) return [];

  // An error with no line of the submission's came from our own call, whatever name the function was defined under.
  const callee = MISFIT.exec(first.message)?.[1];
  const count = inPython ? undefined : parameterCount(decodeText(files.get(entry) ?? new Uint8Array()), name);
  const misfits = callee ? callee === name || !first.at : count !== undefined && count !== parameters.length;
  if (!misfits) return [];
  const message = `${entry} has a function with other parameters than the expected ${name}(${parameters.join(", ")}). ${first.message}`;
  return [{ kind: "other-calling-convention", message }];
}

/** JavaScript calls a function with any arguments, so only its text tells. Those with a default are not counted. */
function parameterCount(text: string, name: string): number | undefined {
  const start = new RegExp(String.raw`(?:function[\s*]+${name}|\b${name}\s*[=:]\s*(?:async\s*)?(?:function\s*)?)\s*\(`);
  const match = start.exec(text);
  if (!match) return undefined;
  let rest = text.slice(match.index + match[0].length).slice(0, 2000);
  for (let before = ""; before !== rest; ) {
    before = rest;
    rest = rest.replace(/\([^()]*\)|\[[^[\]()]*\]|\{[^{}()]*\}|<[^<>()]*>|=>/g, "_");
  }
  return (rest.split(")")[0] ?? "").split(",").filter((parameter) => /\w/.test(parameter) && !/[=?]/.test(parameter))
    .length;
}
