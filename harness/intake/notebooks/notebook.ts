import { posix } from "node:path";
import { decodeText } from "../../files/read-text.ts";
import { withoutMagics } from "./magics.ts";
import { cellMark, heading } from "./notebook-cells.ts";

interface Cell {
  /** From 1, text cells included, as Jupyter's status bar counts. */
  readonly number: number;
  readonly lines: readonly string[];
}

/** Cell magics whose body is still run as Python, in the notebook's own names. */
const RUNS_BODY = /^%%(time|capture|prun|debug|memit)\b/;
const WRITES_FILE = /^%%(?:writefile|file)\s+(-a\s+|--append\s+)?["']?([^"'\n]+?)["']?\s*$/;
const FUTURE = /^from __future__ import [\w, ]+(#.*)?$/;

export function isNotebook(path: string): boolean {
  return /\.ipynb$/i.test(path);
}

/**
 * A notebook as plain files: those that its `%%writefile` cells write, and last its code cells as one Python file.
 * Each cell follows a mark, and keeps its number of lines. No file takes a path that `isTaken`. Throws the cause if
 * this is no notebook of Python.
 */
export function sourcesInNotebook(
  path: string,
  bytes: Uint8Array,
  isTaken: (path: string) => boolean,
): Map<string, Buffer> {
  const name = posix.basename(path);
  const code: string[] = [];
  const written = new Map<string, string[]>();
  for (const { number, lines } of codeCells(decodeText(bytes))) {
    const start = lines.findIndex((line) => line.trim() !== "");
    const first = lines[start]?.trim() ?? "";
    const body = lines.map((line, at) => (at === start && first.startsWith("%%") ? "" : line));
    const [, append, target] = WRITES_FILE.exec(first) ?? [];
    if (target !== undefined) {
      // Such as Colab's `/content/q1.py`. Whatever its path, the file lies beside the notebook.
      const file = posix.join(posix.dirname(path), posix.basename(target.replaceAll("\\", "/")));
      const isPython = /\.py$/.test(file);
      const before = (append && written.get(file)) || (isPython ? [heading(name, "written by")] : []);
      const content = isPython ? [cellMark(number), ...body] : lines.slice(start + 1);
      if (!isTaken(file) && /[^./]$/.test(target) && !isNotebook(file)) written.set(file, [...before, ...content]);
    } else if (!first.startsWith("%%") || RUNS_BODY.test(first)) {
      code.push(cellMark(number), ...withoutMagics(body));
    }
  }
  // Any cell may start with a future import, and every cell has `display`.
  const opening = [
    heading(name, "made of"),
    ...code.filter((line) => FUTURE.test(line)),
    ...(code.some((line) => /\bdisplay\(/.test(line)) ? ["display = lambda *shown, **options: print(*shown)"] : []),
  ];
  let stem = path.replace(/\.ipynb$/i, "");
  while (isTaken(`${stem}.py`) || written.has(`${stem}.py`)) stem += "_ipynb";
  written.set(`${stem}.py`, [...opening, ...code.map((line) => (FUTURE.test(line) ? "" : line))]);
  return new Map([...written].map(([file, lines]) => [file, Buffer.from(`${lines.join("\n")}\n`)]));
}

function codeCells(text: string): Cell[] {
  let notebook: unknown;
  try {
    notebook = parsed(text);
  } catch (cause) {
    throw new Error("the notebook is damaged or cut short: it is not JSON", { cause });
  }
  // Before its fourth format, a notebook kept `input` in worksheets.
  const cells = at(notebook, "cells") ?? at(notebook, "worksheets", "0", "cells");
  if (!Array.isArray(cells)) throw new Error("it is named like a notebook, but has no list of cells");
  const language =
    at(notebook, "metadata", "kernelspec", "language") ?? at(notebook, "metadata", "language_info", "name");
  if (typeof language === "string" && !/python|^$/i.test(language)) {
    throw new Error(`it is a notebook in ${language.slice(0, 40)}, and only those in Python are read`);
  }
  return cells.flatMap((cell: unknown, index) => {
    if (at(cell, "cell_type") !== "code") return [];
    const pieces = [at(cell, "source") ?? at(cell, "input") ?? ""].flat();
    if (pieces.some((piece) => typeof piece !== "string")) throw new Error(`the code of cell ${index + 1} is not text`);
    return {
      number: index + 1,
      lines: pieces
        .join("")
        .replace(/\r?\n$/, "")
        .split(/\r\n|\r|\n/),
    };
  });
}

/** Python writes NaN and Infinity into a notebook's outputs, though JSON has neither. */
function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // Outside a string, since only there can a line end without a quote.
    return JSON.parse(text.replace(/(?<=[:[,\s])(NaN|-?Infinity)(?=,?\r?$)/gm, "null"));
  }
}

function at(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((inner, key) => (inner as Record<string, unknown> | null | undefined)?.[key], value);
}
