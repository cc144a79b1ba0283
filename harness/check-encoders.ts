import type { Config } from "./config/config.ts";
import { InputError } from "./files/input-error.ts";
import { problemOfFile } from "./intake/choosing/choose-encoder.ts";
import { chooseSource } from "./intake/choosing/choose-source.ts";
import { stemOf } from "./intake/choosing/source-text.ts";
import { readOne } from "./intake/read-one.ts";
import { PROBLEMS } from "./problems/index.ts";
import type { Problem } from "./problems/problem.ts";
import type { EncoderSource, Files } from "./sandbox/encoder-source.ts";

interface Found {
  readonly encoders: EncoderSource[];
  /** The graded problems for which a folder has no encoder. */
  readonly missing: string[];
}

/** The encoders in one author's file, folder or archive, under the course's contracts. */
export async function encodersIn(path: string, config: Config): Promise<Found> {
  const { files, entry } = await readOne(path, config);
  if (entry !== undefined) {
    const encoders = PROBLEMS.flatMap((problem) => encoderWith(entry, files, problem, config) ?? []);
    if (encoders.length > 0) return { encoders, missing: [] };
    const names = PROBLEMS.map(({ name }) => name).join(" or ");
    const advice =
      Object.keys(config.contract ?? {}).length > 0 ? "name it as the assignment says" : `name it ${names}`;
    throw new InputError({ file: path, message: `cannot tell which puzzle this file encodes; ${advice}` });
  }
  const graded = PROBLEMS.filter(({ name }) => (config.rubric[name] ?? 0) > 0);
  const choices = graded.map((problem) => ({ problem: problem.name, ...chooseSource(files, problem, config) }));
  const encoders = choices.flatMap((each) => (each.kind === "found" ? each.source : []));
  const complaints = choices.flatMap((each) => {
    if (each.kind === "undecided") return { file: path, message: `${each.reason} To check one file, give its path.` };
    return each.kind === "missing" && encoders.length === 0 ? { file: path, message: each.reason } : [];
  });
  if (complaints.length > 0) throw new InputError(complaints);
  return { encoders, missing: choices.filter(({ kind }) => kind === "missing").map(({ problem }) => problem) };
}

/** The problem's encoder, if the file that the user named is that, or one of its programs. */
function encoderWith(entry: string, files: Files, problem: Problem, config: Config): EncoderSource | undefined {
  const contract = config.contract?.[problem.name];
  const chosen = (pinned?: string): EncoderSource | undefined => {
    const choice = chooseSource(files, problem, config, { entry: pinned });
    return choice.kind === "found" ? choice.source : undefined;
  };
  const found = contract && chosen();
  if (found?.entry === entry) return found;
  if (contract && contract.kind !== "function") {
    const commands = found?.contract && "commands" in found.contract ? found.contract.commands : [];
    return commands.some(({ command }) => command.split(/[\s/]/).map(stemOf).includes(stemOf(entry)))
      ? found
      : undefined;
  }
  const defines = contract?.function !== undefined && Buffer.from(files.get(entry) ?? []).includes(contract.function);
  return defines || problemOfFile(files, entry).includes(problem) ? chosen(entry) : undefined;
}
