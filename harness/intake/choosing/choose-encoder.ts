import { posix } from "node:path";
import type { FunctionContract } from "../../config/contract.ts";
import { decodeText } from "../../files/read-text.ts";
import { PROBLEMS } from "../../problems/index.ts";
import type { Problem } from "../../problems/problem.ts";
import { type Files, languageOf } from "../../sandbox/encoder-source.ts";
import type { EncoderChoice, Unread } from "../submission.ts";
import { isTester, likeliest } from "./likeliest.ts";
import {
  definesInPython,
  exportsEncode,
  hasExpectedName,
  imports,
  isSource,
  sourceTexts,
  type Wanted,
  wantedUnder,
  withoutCopySuffix,
  wordsOf,
} from "./source-text.ts";

type Texts = ReadonlyMap<string, string>;

const ZIP_START = "504b0304";

/** By its expected name first, else as the one file that defines the function. `missing` only if nothing is in doubt. */
export function chooseEncoder(
  files: Files,
  usual: Problem,
  pinned?: string,
  unread: readonly Unread[] = [],
  contract?: FunctionContract,
): EncoderChoice {
  const problem = wantedUnder(usual, contract);
  const texts = sourceTexts(files);
  const paths = [...texts.keys()].sort();
  const defining = paths.filter((path) => defines(texts, path, problem));
  const definers = defining.filter((path) => !isTester(path));
  const found = (entry: string): EncoderChoice => {
    return {
      kind: "found",
      entry,
      others: [...definers, ...savedAsText(files, problem)].filter((path) => path !== entry),
    };
  };

  if (pinned !== undefined) {
    const [entry, ...rest] = matchingPin([...paths, ...savedAsText(files, problem)], pinned);
    if (entry !== undefined && rest.length === 0) return found(entry);
    const fault = entry === undefined ? "is not among" : "fits several of";
    return undecided(`The pinned file ${pinned} ${fault} the submission's source files (${listed(paths)}).`);
  }

  const named = paths.filter((path) => hasExpectedName(path, problem));
  const renamed = paths.filter((path) => hasExpectedName(withoutCopySuffix(path), problem));
  const offers = (path: string): boolean => mayOffer(texts.get(path) ?? "", path, problem);
  const ranks = [
    named.filter((path) => definers.includes(path)),
    named.filter(offers),
    renamed.filter(offers),
    definers,
    named,
    renamed,
  ];
  const [entry, ...rivals] = likeliest(ranks, files, texts);
  const lost = unread.filter(({ path }) => entry === undefined || hasExpectedName(path, problem));
  if (lost.length > 0 && !(entry !== undefined && named.includes(entry))) {
    const causes = lost.map(({ path, cause }) => `${path} (${cause})`);
    return undecided(`The ${problem.title} encoder may be in a file that was not read: ${listed(causes)}.`);
  }
  if (entry !== undefined && rivals.length === 0) return found(entry);
  if (entry !== undefined) {
    const names = listed([entry, ...rivals]);
    return undecided(`Several files could be the ${problem.title} encoder: ${names}. Staff can pin one in the config.`);
  }

  const doubtful = [...defining, ...misfiled(files, texts, problem)];
  if (doubtful.length > 0) {
    const names = listed(doubtful);
    return undecided(`No file is clearly the ${problem.title} encoder, so staff must look at ${names}.`);
  }
  const usualNames = [`${problem.name}.ts`, `${problem.name}.js`, ...problem.python.stems.map((stem) => `${stem}.py`)];
  const expected = contract?.file ? [contract.file] : usualNames;
  const reason = `There is no ${problem.title} encoder: no file is named ${expected.join(" or ")}, and no other defines its function.`;
  return { kind: "missing", reason };
}

/** The problems that a file is an encoder for: by its name, else by its text. Empty if it does not tell. */
export function problemOfFile(files: Files, entry: string): Problem[] {
  const texts = sourceTexts(files);
  const named = PROBLEMS.filter((problem) => hasExpectedName(withoutCopySuffix(entry), problem));
  const defined = PROBLEMS.filter((problem) => defines(texts, entry, problem));
  if (defined.length > 0) return defined;
  if (named.length > 0) return named;
  const text = texts.get(entry) ?? "";
  if (languageOf(entry) === "python") return PROBLEMS.filter(({ python }) => text.includes(python.functionName));
  return [subjectOf(entry, text) ?? []].flat();
}

function undecided(reason: string): EncoderChoice {
  return { kind: "undecided", reason };
}

export function listed(names: readonly string[]): string {
  return names.slice(0, 12).join(", ") + (names.length > 12 ? `, and ${names.length - 12} more` : "");
}

/** A pin may have more or fewer of the parent folders than we kept. */
export function matchingPin(paths: readonly string[], pinned: string): string[] {
  const pin = posix.normalize(pinned.normalize("NFC").replaceAll("\\", "/"));
  const endsWith = (long: string, short: string): boolean =>
    `/${long}`.toLowerCase().endsWith(`/${short}`.toLowerCase());
  if (paths.includes(pin)) return [pin];
  const longer = paths.filter((path) => endsWith(path, pin));
  if (longer.length > 0) return longer;
  // Only folders above everything that we kept can have been dropped.
  const [dropped = ""] = pin.split("/");
  if (paths.some((path) => path.startsWith(`${dropped}/`))) return [];
  return paths
    .filter((path) => endsWith(pin, path))
    .sort((a, b) => b.length - a.length)
    .slice(0, 1);
}

function defines(texts: Texts, path: string, problem: Wanted): boolean {
  const text = texts.get(path) ?? "";
  if (languageOf(path) === "python") return definesInPython(text, problem);
  const ownName = problem.script?.functionName;
  if (!exportsEncode(text, ownName)) return false;
  if (hasExpectedName(path, problem) || (ownName ?? "encode") !== "encode") return true;
  return subjectOf(path, text)?.name === problem.name && !isSharedPart(texts, path);
}

/** `encode` is also a natural name for a function that numbers variables, in a module that an encoder imports. */
function isSharedPart(texts: Texts, path: string): boolean {
  if (/\b(decode|clauses)\b/.test(texts.get(path) ?? "")) return false;
  return [...texts].some(([other, text]) => other !== path && imports(text, path) && exportsEncode(text));
}

/** Whether a file could hand out the function at all, its own or an imported one. */
function mayOffer(text: string, path: string, problem: Wanted): boolean {
  if (languageOf(path) === "python") return text.includes(problem.python.functionName) || /\bimport\s*\*/.test(text);
  return (
    wordsOf(text).has(problem.script?.functionName ?? "encode") || /\bexport\s*\*|\bexports\s*=\s*require\b/.test(text)
  );
}

/** Every problem's function is `encode`, so a JavaScript file's problem shows only in its name and its words. */
function subjectOf(path: string, text: string): Problem | undefined {
  const naming = (where: string): Problem[] => PROBLEMS.filter(({ name }) => where.toLowerCase().includes(name));
  const clues = [
    naming(posix.basename(path)),
    PROBLEMS.filter(({ horizon }) => horizon && /\bhorizon\b/.test(text)),
    naming(posix.basename(posix.dirname(path))),
    naming(text),
    PROBLEMS.filter(({ horizon }) => !horizon && /\bgrid\b/.test(text)),
  ];
  return clues.find((problems) => problems.length === 1)?.[0];
}

/** Files that a person might accept: code saved as text, a zip by another name, or an encoder that does not say what it encodes. */
function misfiled(files: Files, texts: Texts, problem: Wanted): string[] {
  const unlabelled = (path: string, text: string): boolean =>
    languageOf(path) === "javascript" && exportsEncode(text) && !subjectOf(path, text) && !isTester(path);
  const imported = (path: string): boolean => [...texts].some(([other, text]) => other !== path && imports(text, path));
  const doubtful = ([path, bytes]: [string, Uint8Array]): boolean => {
    if (isSource(path)) return unlabelled(path, texts.get(path) ?? "") && !imported(path);
    return Buffer.from(bytes.subarray(0, 4)).toString("hex") === ZIP_START && !/\.(xlsx|ods|npz|whl)$/i.test(path);
  };
  return [...[...files].filter(doubtful).map(([path]) => path), ...savedAsText(files, problem)];
}

/** Files that define the function, under an ending that is no language's: `.txt`, `.bak`, or none. */
function savedAsText(files: Files, problem: Wanted): string[] {
  const holdsIt = ([path, bytes]: [string, Uint8Array]): boolean => {
    if (isSource(path) || /readme|\.(md|rst|tex|html?|map|d\.[cm]?ts)$/i.test(path)) return false;
    const text = decodeText(bytes);
    if (definesInPython(text, problem)) return true;
    const ownName = problem.script?.functionName;
    return exportsEncode(text, ownName) && (ownName !== undefined || subjectOf(path, text)?.name === problem.name);
  };
  return [...files].filter(holdsIt).map(([path]) => path);
}
