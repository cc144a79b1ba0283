import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { InputError } from "../../files/input-error.ts";
import { counted } from "../../problems/quote.ts";
import { kindOf } from "../../sandbox/program/file-kinds.ts";
import { pageFileNames } from "../page-names.ts";
import type { Export, ExportRequest } from "./export.ts";
import { describeSubmission } from "./match.ts";
import { keptSources } from "./sources-store.ts";

interface Request extends ExportRequest {
  /** The folder that the results were written to. */
  readonly reports?: string;
  readonly out: string;
}

const LONGEST_NAME = 60;
const ENDINGS: Readonly<Record<string, string>> = {
  python3: ".py",
  python2: ".py",
  node: ".js",
  bash: ".sh",
  sh: ".sh",
};

/**
 * The graded code, for a tool that looks for copying: a folder for each submission, with no folders inside, since MOSS
 * takes each folder for a program.
 */
export function sourcesExport({ results, reports = "reports", out }: Request): Export {
  const folders = pageFileNames(results.submissions.map(({ id }) => id));
  const content = new Map<string, string>();
  const [empty, lost]: [string[], string[]] = [[], []];
  for (const record of results.submissions) {
    const sources = Object.keys(record.files).length === 0 ? [] : keptSources(reports, record);
    if (!sources?.length) (sources ? empty : lost).push(describeSubmission(record));
    const folder = folders.get(record.id)?.replace(/\.html$/, "");
    for (const [name, text] of flattened(sources ?? [])) content.set(`${folder}/${name}`, text);
  }
  if (content.size === 0) {
    const cause =
      lost.length > 0 ? "the graded files are not kept here; run satgrade grade again" : "no source file was graded";
    throw new InputError({ file: reports, message: cause });
  }
  requireNothingElse(out, content);
  const written = results.submissions.length - empty.length - lost.length;
  return {
    content,
    summary: `${counted(content.size, "source file")} of ${counted(written, "submission")}`,
    lists: [
      { title: "Left out, since no source file of theirs was graded", items: empty },
      { title: "Left out, since their files were not kept; run satgrade grade again", items: lost },
    ],
    warnings: [],
  };
}

/** The tools go by endings, in lower case. A file has its folders in its name only where two would clash. */
function flattened(sources: readonly [string, string][]): Map<string, string> {
  const flat = new Map<string, string>();
  const taken = new Set<string>();
  const baseOf = (path: string): string => posix.basename(path).toLowerCase();
  for (const [path, text] of sources) {
    const clashes = sources.some(([other]) => other !== path && baseOf(other) === baseOf(path));
    const { name, ext } = posix.parse((clashes ? path : posix.basename(path)).replace(/[^\p{L}\p{N}.+-]/gu, "_"));
    const script = /^(|\.txt|\.bak)$/i.test(ext) ? kindOf("script", Buffer.from(text)) : undefined;
    const guessed =
      script?.kind === "script" && Object.hasOwn(ENDINGS, script.interpreter) ? ENDINGS[script.interpreter] : undefined;
    const ending = guessed ?? ext.toLowerCase().slice(0, 10);
    let stem = [...name]
      .slice(-LONGEST_NAME)
      .join("")
      .replace(/^\.+|\.py$/g, "");
    while (taken.has(`${stem}${ending}`.toLowerCase())) stem += "_";
    taken.add(`${stem}${ending}`.toLowerCase());
    flat.set(stem + ending, text);
  }
  return flat;
}

/** A file left from another export would be compared too, and one of the user's must not be replaced. */
function requireNothingElse(out: string, content: ReadonlyMap<string, string>): void {
  if (!existsSync(out)) return;
  if (!statSync(out).isDirectory()) throw new InputError({ file: out, message: "this is a file; give --out a folder" });
  const isForeign = (path: string): boolean =>
    readdirSync(join(out, path), { withFileTypes: true }).some((entry) => {
      const inner = join(path, entry.name);
      if (entry.isDirectory()) return path !== "" || isForeign(inner);
      const text = content.get(inner.replaceAll(sep, "/"));
      return (
        entry.name !== ".DS_Store" &&
        (!entry.isFile() || text === undefined || readFileSync(join(out, inner), "utf8") !== text)
      );
    });
  if (isForeign("")) {
    throw new InputError({
      file: out,
      message: "this folder holds other files; name a new one, or move it away first",
    });
  }
}
