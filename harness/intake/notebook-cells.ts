import { posix } from "node:path";
import type { SourceLine } from "../results/results.ts";
import type { Files } from "../sandbox/encoder-source.ts";

const MARK = /^# ---- cell (\d+) of (.+\.ipynb) ----$/i;
/** What students printed, wrote or answered is shown as it is. */
const VERBATIM = ["output", "text", "answer", "puzzle"];

/** The line that goes before a cell's code, in the source that is made of a notebook. */
export function cellMark(notebook: string, cell: number): string {
  return `# ---- cell ${cell} of ${notebook.replace(/[\r\n]/g, " ")} ----`;
}

/**
 * A record, finding or message in which every line of a notebook's source is named by its cell and its line there:
 * `q1.ipynb:31` becomes `q1.ipynb:cell 4:2`. Runs and diagnosis count lines of the source, so this comes last.
 */
export function withCellsNamed<Value>(value: Value, files: Files): Value {
  const tables = new Map(
    [...files].map(([path, bytes]) => [path, placesIn(path, bytes)] as const).filter(([, places]) => places.length > 0),
  );
  if (tables.size === 0) return value;
  const placeOf = (file: string, line: number): SourceLine => tables.get(file)?.[line - 1] ?? { file, line };
  const paths = [...tables.keys()].map((path) => path.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|");
  const mention = new RegExp(`(?<![\\w./-])(${paths})(:|"?, line )(\\d+)|\\b(on|at) line (\\d+)`, "g");

  /** Python's own messages say "on line 7" of the file in which the crash is. */
  const inText = (text: string, crashed: string | undefined): string =>
    text.replace(mention, (whole, path?: string, between?: string, line?: string, word?: string, bare?: string) => {
      const file = path ?? crashed;
      if (file === undefined) return whole;
      const place = placeOf(file, Number(line ?? bare));
      return path ? `${place.file}${between}${place.line}` : `${word} line ${place.line}`;
    });

  function named(part: unknown, crashed?: string): unknown {
    if (typeof part === "string") return inText(part, crashed);
    if (Array.isArray(part)) return part.map((each) => named(each, crashed));
    if (typeof part !== "object" || part === null || Object.getPrototypeOf(part) !== Object.prototype) return part;
    const { file, line, at, lines } = part as Partial<SourceLine> & { at?: SourceLine; lines?: SourceLine[] };
    if (typeof file === "string" && typeof line === "number") return { ...part, ...placeOf(file, line) };
    const within = (at ?? lines?.[0])?.file ?? crashed;
    return Object.fromEntries(
      Object.entries(part).map(([key, inner]) => [key, VERBATIM.includes(key) ? inner : named(inner, within)]),
    );
  }
  return named(value) as Value;
}

/** The place of each line of a file. Empty unless it was made of cells. */
function placesIn(path: string, bytes: Uint8Array): SourceLine[] {
  const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!/\.ipynb$/i.test(path) && !MARK.test(content.toString("utf8", 0, 600).split("\n", 1).join())) return [];
  let place: SourceLine = { file: path, line: 0 };
  return content
    .toString()
    .split("\n")
    .map((text) => {
      const [, cell, name = ""] = MARK.exec(text) ?? [];
      const notebook = /\.ipynb$/i.test(path) ? path : posix.basename(name);
      place = cell ? { file: `${notebook}:cell ${cell}`, line: 0 } : { ...place, line: place.line + 1 };
      return { ...place, line: Math.max(1, place.line) };
    });
}
