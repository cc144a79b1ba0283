import { describeError } from "../../files/describe-error.ts";
import { decodeText } from "../../files/read-text.ts";
import type { Author } from "../../results/author.ts";
import { inMiB, LIMITS } from "../limits.ts";
import type { FileItem, Item } from "../trees/tree.ts";
import { type HandIn, plainHandIn } from "./hand-in.ts";

const METADATA = "submission_metadata.yml";
const FOLDER = /^submission_\d+$/;
/** Nearly all of the file is earlier runs and their output, which would take minutes to parse. */
const BULK = /^( +):(?:results|history):.*(?:\r?\n(?:\1[ -].*|(?=\r?\n)))*/gm;
const TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d:\d\d)(?:\.\d+)? ?(Z|[+-]\d\d:\d\d)?$/;

/** Splits a folder's items into the submissions of Gradescope's export, with their authors and times, and the rest. */
export async function gradescopeHandIns(
  items: readonly Item[],
  warnings: string[],
): Promise<{ handIns: HandIn[]; rest: Item[] }> {
  const file = items.find((item): item is FileItem => item.kind === "file" && item.name === METADATA);
  const folders = file ? items.filter(({ kind, name }) => kind === "folder" && FOLDER.test(name)) : [];
  if (!file || folders.length === 0) return { handIns: [], rest: [...items] };
  const entries = await entriesIn(file).catch((error) => {
    warnings.push(`${METADATA} was not read, so names and times are unknown: ${describeError(error).split("\n", 1)}`);
    return undefined;
  });
  const handIns = folders.map((folder): HandIn => {
    const entry = entries?.get(folder.name);
    const submitters = fieldOf(entry, "submitters");
    const authors = (Array.isArray(submitters) ? submitters : []).flatMap(authorOf);
    const [, day, clock, offset = ""] = TIME.exec(textOf(entry, "created_at")) ?? [];
    if (entries && (authors.length === 0 || !day)) {
      warnings.push(`${METADATA} gives no ${day ? "author" : "time"} for ${folder.name}`);
    }
    return {
      ...plainHandIn(folder),
      form: "Gradescope",
      ...(authors.length > 0 && { name: authors.map(({ name }) => name).join(", "), authors }),
      ...(day && { handedIn: { time: `${day}T${clock}${offset}`, source: "Gradescope" } }),
    };
  });
  return { handIns, rest: items.filter((item) => item !== file && !folders.includes(item)) };
}

async function entriesIn(file: FileItem): Promise<Map<unknown, unknown>> {
  if (file.size > LIMITS.innerArchiveBytes / 2) throw new Error(`it is over ${inMiB(LIMITS.innerArchiveBytes / 2)}`);
  // Slow to load, and seldom needed.
  const { parse } = await import("yaml");
  // Every value stays text, so that a student number keeps its zeros.
  const options = { schema: "failsafe", mapAsMap: true, logLevel: "error" } as const;
  const entries: unknown = parse(decodeText(await file.read()).replace(BULK, ""), options);
  if (!(entries instanceof Map)) throw new Error("it lists no submissions");
  return entries;
}

/** Keys are written as Ruby's symbols, with a colon in front. */
function fieldOf(entry: unknown, key: string): unknown {
  return entry instanceof Map ? (entry.get(`:${key}`) ?? entry.get(key)) : undefined;
}

function textOf(entry: unknown, key: string): string {
  const value = fieldOf(entry, key);
  return typeof value === "string" && !/^(~|null)$/.test(value) ? value.trim() : "";
}

function authorOf(submitter: unknown): Author[] {
  const studentId = textOf(submitter, "sid") || textOf(submitter, "email");
  const name = textOf(submitter, "name") || studentId;
  return name ? [{ name, ...(studentId && { studentId }) }] : [];
}
