import { readFileSync } from "node:fs";
import { join } from "node:path";
import Handlebars from "handlebars";
import { writeWhole } from "../../harness/files/write-whole.ts";
import { Random } from "../../harness/problems/random.ts";
import { sokobanMix, sokobanStyle } from "./sokoban-style.ts";
import type { Style } from "./style.ts";
import { type SudokuKind, sudokuMix, sudokuStyle } from "./sudoku-style.ts";

const MAX_SIZE = 200;

/** A real class mostly spaces its numbers out, and has one encoder for each puzzle that is very slow on Glucose. */
const REAL = { spacedShare: 0.8, units: 1, oneStepFirst: true };
/** What is left of this once those two sorts are gone is cut to three fifths at most: 12 of 20. */
const BEFORE_EASING = { spacedShare: 0.25, units: 12, oneStepFirst: false };

interface Submission {
  readonly id: string;
  /** By problem name. */
  readonly encoders: Readonly<Record<string, { file: string; text: string; hardOnGlucose: boolean }>>;
}

/** Writes a class of Python submissions, one folder each. `easyAt` leaves out those hard on Glucose at that problem. */
export function makeClass(folder: string, size: number, seed: number, easyAt?: string): void {
  const easy = (problem: string): Submission[] =>
    inventClass(size, seed, BEFORE_EASING)
      .filter(({ encoders }) => !encoders[problem]?.hardOnGlucose)
      .slice(0, Math.ceil(0.6 * size));
  for (const { id, encoders } of easyAt === undefined ? inventClass(size, seed, REAL) : easy(easyAt)) {
    for (const { file, text } of Object.values(encoders)) writeWhole(join(folder, id, file), text);
  }
}

/**
 * Each run of twenty has the same mix, and a smaller class is the start of a larger one with the same seed.
 * No two encoders share their fault, numbering and encoding, and in Sudoku the order of their clauses.
 */
function inventClass(size: number, seed: number, { spacedShare, units, oneStepFirst }: typeof REAL): Submission[] {
  if (size > MAX_SIZE) throw new RangeError(`a class has at most ${MAX_SIZE} submissions`);
  const random = new Random(seed);
  const templates = { "q1.py": template("q1.py.hbs"), "q2.py": template("q2.py.hbs") };
  const taken = new Set<string>();
  const unseen = (file: keyof typeof templates, kind: string, draw: () => Style): Submission["encoders"][string] => {
    for (;;) {
      const { formula, code, hardOnGlucose } = draw();
      const key = JSON.stringify([kind, formula]);
      if (taken.has(key)) continue;
      taken.add(key);
      const helpers = { is: (other: string) => other === kind };
      return { file, text: templates[file]({ ...formula, ...code }, { helpers }), hardOnGlucose };
    }
  };

  const submissions: Submission[] = [];
  while (submissions.length < size) {
    const sudokus = random.shuffled(sudokuMix(units));
    const sokobans = random.shuffled(sokobanMix(random));
    for (const [index, sokoban] of sokobans.entries()) {
      const stepFirst = oneStepFirst && index === sokobans.indexOf("right");
      const sudoku = sudokus[index] as SudokuKind;
      const encoders = {
        sudoku: unseen("q1.py", sudoku, () => sudokuStyle(sudoku, random)),
        sokoban: unseen("q2.py", sokoban, () => sokobanStyle(sokoban, random, spacedShare, stepFirst)),
      };
      submissions.push({ id: `s${String(submissions.length + 1).padStart(3, "0")}`, encoders });
    }
  }
  return submissions.slice(0, size);
}

function template(name: string): Handlebars.TemplateDelegate {
  return Handlebars.compile(readFileSync(new URL(name, import.meta.url), "utf8"), { noEscape: true });
}
