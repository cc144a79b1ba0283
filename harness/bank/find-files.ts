import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { describeError } from "../files/describe-error.ts";
import { InputError } from "../files/input-error.ts";
import { expectedOutputsOf, isExpectedOutput, twinOf } from "./expected-output.ts";
import { listFiles } from "./list-files.ts";
import { MANIFEST_FILE_NAME } from "./manifest.ts";
import { pairOutputs } from "./pair-outputs.ts";

const NOTES = /^(readme|licen[cs]e|copying)\b|\.(md|json)$/i;
const OTHER_KINDS = /\.(out|sol|py|[cm]?[jt]s|sh|html?|pdf|docx?|xlsx?|png|jpe?g|zip|bak)$/i;

/** What one path of the config's `cases` holds. */
export interface Found {
  /** Case ids count from here. */
  readonly root: string;
  readonly manifests: readonly string[];
  /** Puzzle files outside any bank. */
  readonly loose: readonly string[];
  /** Puzzle files inside a bank, whether or not its manifest lists them. */
  readonly banked: readonly string[];
  /** By puzzle file, its expected outputs. */
  readonly outputs: ReadonlyMap<string, readonly string[]>;
  /** Expected outputs that fit no puzzle file, or several. */
  readonly unpaired: readonly string[];
  /** Files that are neither puzzles nor expected outputs nor notes. */
  readonly passedOver: readonly string[];
}

export function findFiles(path: string): Found {
  if (!isFolder(path)) {
    if (basename(path) === MANIFEST_FILE_NAME) return findFiles(dirname(path));
    // Its neighbours show whether an output is about this file or about one of them.
    const root = dirname(path);
    const { outputs } = sortFiles(twinOf(root) ? [...new Set([path, ...filesIn(root)])] : [path], root);
    const own = new Map([[path, outputs.get(path) ?? expectedOutputsOf(path)]]);
    return { root, manifests: [], loose: [path], banked: [], outputs: own, unpaired: [], passedOver: [] };
  }
  const all = listFiles(path).map((name) => join(path, name));
  const manifests = all.filter((file) => basename(file) === MANIFEST_FILE_NAME);
  const { puzzles, ...others } = sortFiles(all, path);
  const inBank = (file: string): boolean => manifests.some((manifest) => file.startsWith(dirname(manifest) + sep));
  if (puzzles.length + manifests.length === 0)
    throw new InputError({ file: path, message: "no case files in this folder" });
  return {
    root: path,
    manifests,
    loose: puzzles.filter((file) => !inBank(file)),
    banked: puzzles.filter(inBank),
    ...others,
  };
}

/** Where `folder` is `input`, the `output` beside it is searched too. */
function sortFiles(files: readonly string[], folder: string) {
  const outputs = new Map(files.map((file) => [file, expectedOutputsOf(file)]));
  const named = new Set([...outputs.values()].flat());
  const rest = files.filter((file) => !named.has(file) && !NOTES.test(basename(file)));
  const twin = twinOf(folder);
  const beside = twin && existsSync(twin) ? listFiles(twin).map((name) => join(twin, name)) : [];
  const claims = new Set([...rest, ...beside.filter((file) => !named.has(file))].filter(isExpectedOutput));
  const isPuzzle = (file: string): boolean => !OTHER_KINDS.test(file) && !/^outputs?$/i.test(basename(dirname(file)));
  const unclaimed = rest.filter((file) => !claims.has(file));
  const puzzles = unclaimed.filter(isPuzzle);
  const lacking = puzzles.filter((file) => outputs.get(file)?.length === 0);
  for (const [puzzle, output] of pairOutputs(lacking, [...claims])) {
    outputs.set(puzzle, [output]);
    claims.delete(output);
  }
  return { puzzles, outputs, unpaired: [...claims], passedOver: unclaimed.filter((file) => !isPuzzle(file)) };
}

function filesIn(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.filter((entry) => !entry.isDirectory()).map(({ name }) => join(folder, name));
  } catch (error) {
    throw new InputError({ file: folder, message: describeError(error) });
  }
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw new InputError({ file: path, message: describeError(error) });
  }
}
