import { statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { globSync } from "glob";
import { describeError } from "../files/describe-error.ts";
import { InputError } from "../files/input-error.ts";
import { expectedOutputsOf } from "./expected-output.ts";
import { MANIFEST_FILE_NAME } from "./manifest.ts";

const LITTER = ["**/{__MACOSX,__pycache__,node_modules}/**", "**/{Thumbs.db,desktop.ini,*~}"];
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
  /** Files that are neither puzzles nor their expected outputs nor notes. */
  readonly passedOver: readonly string[];
}

export function findFiles(path: string): Found {
  if (!isFolder(path)) {
    if (basename(path) === MANIFEST_FILE_NAME) return findFiles(dirname(path));
    return { root: dirname(path), manifests: [], loose: [path], banked: [], passedOver: [] };
  }
  const all = globSync("**", { cwd: path, nodir: true, follow: true, ignore: LITTER, posix: true })
    .sort(new Intl.Collator("en", { numeric: true }).compare)
    .map((name) => join(path, name));
  const manifests = all.filter((file) => basename(file) === MANIFEST_FILE_NAME);
  const outputs = new Set(all.flatMap(expectedOutputsOf));
  const rest = all.filter((file) => !outputs.has(file) && !NOTES.test(basename(file)));
  const isPuzzle = (file: string): boolean => !OTHER_KINDS.test(file) && !/^outputs?$/i.test(basename(dirname(file)));
  const inBank = (file: string): boolean => manifests.some((manifest) => file.startsWith(dirname(manifest) + sep));
  const puzzles = rest.filter(isPuzzle);
  if (puzzles.length + manifests.length === 0)
    throw new InputError({ file: path, message: "no case files in this folder" });
  return {
    root: path,
    manifests,
    loose: puzzles.filter((file) => !inBank(file)),
    banked: puzzles.filter(inBank),
    passedOver: rest.filter((file) => !isPuzzle(file)),
  };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch (error) {
    throw new InputError({ file: path, message: describeError(error) });
  }
}
