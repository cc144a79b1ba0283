import { posix } from "node:path";
import type { SourceLine } from "../../results/results.ts";
import type { Files } from "../../sandbox/encoder-source.ts";

const HEADING = /^# ---- (made of|written by) (.+\.ipynb) ----$/i;
const MARK = /^# ---- cell (\d+) ----$/;
/** What students printed, wrote or answered is shown as it is, and so is whose it is. */
const VERBATIM = ["output", "terms", "answer", "puzzle", "id", "name", "authors", "case"];

/** The first line of a Python file that holds a notebook's code, or what its cells write to a file. */
export function heading(notebook: string, how: "made of" | "written by"): string {
  return `# ---- ${how} ${notebook.replace(/[\r\n]/g, " ")} ----`;
}

/** The line that goes before a cell's code in such a file. */
export function cellMark(cell: number): string {
  return `# ---- cell ${cell} ----`;
}

/** The notebook whose code a file holds, if it holds one's. */
export function notebookOf(path: string, files: Files): string | undefined {
  const { how, notebook } = originOf(path, files);
  return how === "made of" ? notebook : undefined;
}

function originOf(path: string, files: Files): { how?: string; notebook?: string } {
  const start = Buffer.from(files.get(path)?.subarray(0, 1024) ?? []).toString();
  const [, how, name] = HEADING.exec(start.split("\n", 1).join()) ?? [];
  return name ? { how, notebook: posix.join(posix.dirname(path), name) } : {};
}

/**
 * A record, finding or message in which every line of a notebook's code is named by its cell and its line there:
 * `q1.py:31` becomes `q1.ipynb:cell 4:2`. Runs and diagnosis count lines of the Python file, so this comes last.
 */
export function withCellsNamed<Value>(value: Value, files: Files): Value {
  const tables = new Map(
    [...files.keys()].map((path) => [path, placesIn(path, files)] as const).filter(([, places]) => places.length > 0),
  );
  if (tables.size === 0) return value;
  const placeOf = (file: string, line: number): SourceLine => tables.get(file)?.[line - 1] ?? { file, line };
  const paths = [...tables.keys()].map((path) => path.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|");
  const mention = new RegExp(
    `(?<![\\w./-])(${paths})(?!\\.?\\w)(?:(:|"?,? line )(\\d+))?|\\b([Ll]ine) (\\d+)(?: of (\\S+\\.py))?`,
    "g",
  );

  /** A bare "line 7" is of the file in which the crash or the finding's first line is. */
  const inText = (text: string, within: string | undefined): string =>
    text.replace(mention, (whole, path?: string, between?: string, line?: string, ...bare: (string | undefined)[]) => {
      if (path && !line) return notebookOf(path, files) ?? path;
      const [word, number, of] = bare;
      const file = path ?? of ?? within ?? "";
      if (!tables.has(file)) return whole;
      const place = placeOf(file, Number(line ?? number));
      return path ? `${place.file}${between}${place.line}` : `${word} ${place.line} of ${place.file}`;
    });

  function named(part: unknown, within?: string): unknown {
    if (typeof part === "string") return inText(part, within);
    if (Array.isArray(part)) return part.map((each) => named(each, within));
    if (typeof part !== "object" || part === null || Object.getPrototypeOf(part) !== Object.prototype) return part;
    const { file, line, at, lines } = part as Partial<SourceLine> & { at?: SourceLine; lines?: SourceLine[] };
    if (typeof file === "string" && typeof line === "number") return { ...part, ...placeOf(file, line) };
    const own = (at ?? lines?.[0])?.file ?? within;
    // A traceback names the file of each line, and some of those are not the notebook.
    const inner = ([key, each]: [string, unknown]) => [
      key,
      VERBATIM.includes(key) ? each : named(each, key === "trace" ? undefined : own),
    ];
    return Object.fromEntries(Object.entries(part).map(inner));
  }
  return named(value) as Value;
}

/** The place of each line of a file. Empty unless it was made of cells. */
function placesIn(path: string, files: Files): SourceLine[] {
  const { notebook } = originOf(path, files);
  if (notebook === undefined) return [];
  let place: SourceLine = { file: notebook, line: 0 };
  return Buffer.from(files.get(path) ?? [])
    .toString()
    .split("\n")
    .map((text) => {
      const [, cell] = MARK.exec(text) ?? [];
      place = cell ? { file: `${notebook}:cell ${cell}`, line: 0 } : { ...place, line: place.line + 1 };
      return { ...place, line: Math.max(1, place.line) };
    });
}
