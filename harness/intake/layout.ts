import { PROBLEMS } from "../problems/index.ts";
import { chooseEncoder } from "./choose-encoder.ts";
import { isAsideFolder } from "./likeliest.ts";
import { readContents } from "./read-contents.ts";
import { isAskedFor, type Sought } from "./sought.ts";
import { isExpectedName, isSource, withoutCopySuffix } from "./source-text.ts";
import { folderOf, type Item, isArchive } from "./tree.ts";

const NUMBERED = "(q|ques|question|problem|part|task|exercise|aufgabe)(0?\\d|(?<=part)[ab])";
const TITLED = `(${PROBLEMS.map(({ name }) => name).join("|")})(solver|encoder)?`;
const PART = new RegExp(`^(${NUMBERED}(${TITLED})?|\\d?${TITLED}|src|source|code|encoders?)$`);

/** Whether a name is that of a part of one submission, such as `Question 1` or `src`, rather than an author's. */
export function isPartName(name: string): boolean {
  const plain = name.toLowerCase().replace(/\.zip$|[^a-z\d]/g, "");
  return PART.test(plain);
}

export function isBundle(item: Item): boolean {
  return item.kind === "folder" || isArchive(item);
}

/** The names of the problems for which these items hold an encoder, or might. */
export async function problemsIn(items: readonly Item[]): Promise<string[]> {
  const contents = await readContents(folderOf("", items));
  const holds = PROBLEMS.filter((problem) => {
    return contents.kind === "unreadable" || chooseEncoder(contents.files, problem).kind !== "missing";
  });
  return holds.map(({ name }) => name);
}

/**
 * Whether a folder's items are one submission rather than a class. It takes evidence: encoders that lie loose or in
 * folders named like parts. Two students who each did one problem are never joined.
 */
export async function isOneSubmission(items: readonly Item[], sought: Sought): Promise<boolean> {
  if (sought.programs.length > 0) {
    const isOwn = ({ kind, name }: Item): boolean =>
      kind === "folder" ? sought.names.has(name) : isAskedFor(name, sought);
    if (items.some((item) => isOwn(item) || item.name === "src")) return true;
  }
  const loose = items.filter((item) => item.kind === "file" && isSource(item.name));
  const bundles = items.filter(isBundle);
  const parts = bundles.filter((item) => isPartName(item.name));
  const inLoose = await problemsIn(loose);
  const inParts = (await Promise.all(parts.map((part) => problemsIn([part])))).flat();
  if (inLoose.length + inParts.length === 0) return false;

  const inOthers: string[][] = [];
  for (const bundle of bundles.filter((item) => !parts.includes(item) && !isAsideFolder(item.name))) {
    const problems = await problemsIn([bundle]);
    if (problems.length > 0 && inOthers.push(problems) > 1) return false;
  }
  const [inOther] = inOthers;
  if (loose.some(({ name }) => isExpectedName(withoutCopySuffix(name)))) return true;
  if (inOther === undefined) return inParts.length <= new Set(inParts).size + 1;
  return inLoose.length === 0 && !inOther.some((problem) => inParts.includes(problem));
}
