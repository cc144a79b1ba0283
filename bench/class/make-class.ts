import { readFileSync } from "node:fs";
import { join } from "node:path";
import Handlebars from "handlebars";
import { writeWhole } from "../../harness/files/write-whole.ts";
import { Random } from "../../harness/problems/random.ts";
import { sokobanMix, sokobanStyle } from "./sokoban-style.ts";
import type { Style } from "./style.ts";
import { SUDOKU_MIX, type SudokuKind, sudokuStyle } from "./sudoku-style.ts";

const MAX_SIZE = 200;

interface Submission {
  readonly id: string;
  /** By problem name. */
  readonly encoders: Readonly<Record<string, { file: string; text: string; hardOnGlucose: boolean }>>;
}

/** Writes a class of Python submissions, one folder each. `easyAt` leaves out those hard on Glucose at that problem. */
export function makeClass(folder: string, size: number, seed: number, easyAt?: string): void {
  for (const { id, encoders } of inventClass(size, seed)) {
    if (easyAt !== undefined && encoders[easyAt]?.hardOnGlucose) continue;
    for (const { file, text } of Object.values(encoders)) writeWhole(join(folder, id, file), text);
  }
}

/**
 * Each run of twenty has the same mix, and a smaller class is the start of a larger one with the same seed.
 * No two Sokoban encoders share both numbering and encoding; no two Sudoku encoders share those and the clause order.
 */
function inventClass(size: number, seed: number): Submission[] {
  if (size > MAX_SIZE) throw new RangeError(`a class has at most ${MAX_SIZE} submissions`);
  const random = new Random(seed);
  const templates = { "q1.py": template("q1.py.hbs"), "q2.py": template("q2.py.hbs") };
  const taken = new Set<string>();
  const unseen = (file: keyof typeof templates, kind: string, draw: () => Style): Submission["encoders"][string] => {
    for (;;) {
      const { formula, code, hardOnGlucose } = draw();
      const key = JSON.stringify(formula);
      if (taken.has(key)) continue;
      taken.add(key);
      const helpers = { is: (other: string) => other === kind };
      return { file, text: templates[file]({ ...formula, ...code }, { helpers }), hardOnGlucose };
    }
  };

  const submissions: Submission[] = [];
  while (submissions.length < size) {
    const sudokus = random.shuffled(SUDOKU_MIX);
    for (const [index, sokoban] of random.shuffled(sokobanMix(random)).entries()) {
      const sudoku = sudokus[index] as SudokuKind;
      const encoders = {
        sudoku: unseen("q1.py", sudoku, () => sudokuStyle(sudoku, random)),
        sokoban: unseen("q2.py", sokoban, () => sokobanStyle(sokoban, random)),
      };
      submissions.push({ id: `s${String(submissions.length + 1).padStart(3, "0")}`, encoders });
    }
  }
  return submissions.slice(0, size);
}

function template(name: string): Handlebars.TemplateDelegate {
  return Handlebars.compile(readFileSync(new URL(name, import.meta.url), "utf8"), { noEscape: true });
}
