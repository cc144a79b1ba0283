import { readFileSync } from "node:fs";
import { join } from "node:path";
import Handlebars from "handlebars";
import { writeWhole } from "../../harness/files/write-whole.ts";
import { Random } from "../../harness/problems/random.ts";
import { type SokobanKind, sokobanMix, sokobanStyle } from "./sokoban-style.ts";
import { SUDOKU_MIX, type SudokuKind, sudokuStyle } from "./sudoku-style.ts";

const MAX_SIZE = 200;

export interface Submission {
  readonly id: string;
  readonly sudoku: SudokuKind;
  readonly sokoban: SokobanKind;
  readonly files: { readonly "q1.py": string; readonly "q2.py": string };
}

/** Writes a class of Python submissions, one folder each. */
export function makeClass(folder: string, size: number, seed: number): void {
  for (const { id, files } of inventClass(size, seed)) {
    for (const [name, text] of Object.entries(files)) writeWhole(join(folder, id, name), text);
  }
}

/**
 * Each run of twenty has the same mix, and a smaller class is the start of a larger one with the same seed.
 * No two Sokoban encoders share both numbering and encoding; no two Sudoku encoders share those and the clause order.
 */
export function inventClass(size: number, seed: number): Submission[] {
  if (size > MAX_SIZE) throw new RangeError(`a class has at most ${MAX_SIZE} submissions`);
  const random = new Random(seed);
  const [q1, q2] = [template("q1.py.hbs"), template("q2.py.hbs")];
  const taken = new Set<string>();
  const unseen = (draw: () => { formula: object; code: object }): object => {
    for (;;) {
      const { formula, code } = draw();
      const key = JSON.stringify(formula);
      if (taken.has(key)) continue;
      taken.add(key);
      return { ...formula, ...code };
    }
  };

  const submissions: Submission[] = [];
  while (submissions.length < size) {
    const sudokus = random.shuffled(SUDOKU_MIX);
    for (const [index, sokoban] of random.shuffled(sokobanMix(random)).entries()) {
      const sudoku = sudokus[index] as SudokuKind;
      const helpers = { is: (kind: string) => kind === sokoban };
      const files = {
        "q1.py": q1(unseen(() => sudokuStyle(sudoku, random))),
        "q2.py": q2(
          unseen(() => sokobanStyle(sokoban, random)),
          { helpers },
        ),
      };
      submissions.push({ id: `s${String(submissions.length + 1).padStart(3, "0")}`, sudoku, sokoban, files });
    }
  }
  return submissions.slice(0, size);
}

function template(name: string): Handlebars.TemplateDelegate {
  return Handlebars.compile(readFileSync(new URL(name, import.meta.url), "utf8"), { noEscape: true });
}
