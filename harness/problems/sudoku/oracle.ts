/**
 * Backtracking over an exact cover. A choice puts one digit in one cell, and meets four needs: that cell's, and that
 * digit's in a row, a column and a block. The search branches on the need with the fewest choices for how often it has
 * failed, and starts again now and then, so that a contradiction in one corner of a sparse grid is soon found.
 */
import type { SudokuPuzzle } from "../../encoder/types.ts";
import type { Truth } from "../problem.ts";
import { gridOf } from "./rules.ts";

/** Divided by the number of cells, since a guess costs about that much. */
const GUESS_BUDGET = 30_000_000;

interface Tables {
  /** Four for each choice. Choice `cell * size + digit - 1` puts `digit` in `cell`. */
  readonly needsOf: Uint16Array;
  /** `size` for each need. */
  readonly choicesOf: Uint16Array;
}

const tablesBySize = new Map<number, Tables>();

function tablesFor(size: number): Tables {
  const known = tablesBySize.get(size);
  if (known) return known;
  const side = Math.sqrt(size);
  const needsOf = new Uint16Array(4 * size ** 3);
  const choices: number[][] = Array.from({ length: 4 * size ** 2 }, () => []);
  for (let choice = 0; choice < size ** 3; choice++) {
    const [row, col, digit] = [Math.floor(choice / size ** 2), Math.floor(choice / size) % size, choice % size];
    const block = side * Math.floor(row / side) + Math.floor(col / side);
    const places = [row * size + col, row * size + digit, col * size + digit, block * size + digit];
    for (const [kind, place] of places.entries()) {
      needsOf[4 * choice + kind] = kind * size ** 2 + place;
      choices[kind * size ** 2 + place]?.push(choice);
    }
  }
  const tables = { needsOf, choicesOf: Uint16Array.from(choices.flat()) };
  tablesBySize.set(size, tables);
  return tables;
}

class Cover {
  readonly #size: number;
  readonly #tables: Tables;
  readonly #open: Uint8Array;
  /** Open choices by need. A need that is met keeps its one choice. */
  readonly #left: Uint8Array;
  readonly #failures: Uint32Array;
  readonly #trail: number[] = [];
  /** Needs that are down to one choice, which is yet to be made. */
  readonly #forced: number[] = [];

  constructor(size: number) {
    this.#size = size;
    this.#tables = tablesFor(size);
    this.#open = new Uint8Array(size ** 3).fill(1);
    this.#left = new Uint8Array(4 * size ** 2).fill(size);
    this.#failures = new Uint32Array(4 * size ** 2).fill(1);
  }

  /** Makes a choice and all that it forces. False on a contradiction. */
  choose(choice: number): boolean {
    return this.#open[choice] === 1 && this.#closeRivals(choice) && this.#propagate();
  }

  /** "stopped" leaves the cover as it was, but for choices that were shown to be wrong. */
  search(budget: { guesses: number }): "solved" | "failed" | "stopped" {
    for (let need = this.#tightestNeed(); need >= 0; need = this.#tightestNeed()) {
      if (budget.guesses-- <= 0) return "stopped";
      const choice = this.#firstOpen(need);
      const mark = this.#trail.length;
      const outcome = this.choose(choice) ? this.search(budget) : "failed";
      if (outcome === "solved") return outcome;
      this.#undo(mark);
      if (outcome === "stopped") return outcome;
      if (!this.#close(choice) || !this.#propagate()) return "failed";
    }
    return "solved";
  }

  /** Adds each solution to the tally, until it has enough or the guesses are spent. */
  count(tally: { found: number; enough: number; guesses: number }): void {
    for (let need = this.#tightestNeed(); need >= 0; need = this.#tightestNeed()) {
      if (tally.found >= tally.enough || tally.guesses-- <= 0) return;
      const choice = this.#firstOpen(need);
      const mark = this.#trail.length;
      if (this.choose(choice)) this.count(tally);
      this.#undo(mark);
      if (!this.#close(choice) || !this.#propagate()) return;
    }
    tally.found++;
  }

  digits(): number[] {
    return Array.from({ length: this.#size ** 2 }, (_, cell) => (this.#firstOpen(cell) % this.#size) + 1);
  }

  #close(choice: number): boolean {
    this.#open[choice] = 0;
    this.#trail.push(choice);
    let possible = true;
    for (let kind = 0; kind < 4; kind++) {
      const need = this.#tables.needsOf[4 * choice + kind] as number;
      const left = --(this.#left[need] as number);
      if (left === 1) this.#forced.push(need);
      if (left > 0) continue;
      (this.#failures[need] as number)++;
      possible = false;
    }
    return possible;
  }

  #closeRivals(choice: number): boolean {
    const { needsOf, choicesOf } = this.#tables;
    for (let kind = 0; kind < 4; kind++) {
      const need = needsOf[4 * choice + kind] as number;
      for (let at = need * this.#size; (this.#left[need] as number) > 1; at++) {
        const rival = choicesOf[at] as number;
        if (rival !== choice && this.#open[rival] && !this.#close(rival)) return false;
      }
    }
    return true;
  }

  #propagate(): boolean {
    for (let need = this.#forced.pop(); need !== undefined; need = this.#forced.pop()) {
      if (!this.#closeRivals(this.#firstOpen(need))) return false;
    }
    return true;
  }

  #undo(mark: number): void {
    this.#forced.length = 0;
    while (this.#trail.length > mark) {
      const choice = this.#trail.pop() as number;
      this.#open[choice] = 1;
      for (let kind = 0; kind < 4; kind++) (this.#left[this.#tables.needsOf[4 * choice + kind] as number] as number)++;
    }
  }

  #firstOpen(need: number): number {
    let at = need * this.#size;
    while (!this.#open[this.#tables.choicesOf[at] as number]) at++;
    return this.#tables.choicesOf[at] as number;
  }

  /** -1 once every need is met. */
  #tightestNeed(): number {
    let best = -1;
    let lowest = Infinity;
    for (let need = 0; need < this.#left.length; need++) {
      const left = this.#left[need] as number;
      if (left < 2 || left >= lowest * (this.#failures[need] as number)) continue;
      best = need;
      lowest = left / (this.#failures[need] as number);
    }
    return best;
  }
}

/** With the givens chosen, unless they contradict each other. */
function coverOf({ size, grid }: SudokuPuzzle): Cover | undefined {
  const cover = new Cover(size);
  const givensFit = grid.flat().every((digit, cell) => digit === 0 || cover.choose(cell * size + digit - 1));
  return givensFit ? cover : undefined;
}

/** `found` is all the solutions if `exact`; otherwise counting stopped at `enough`, or at the budget. */
export function countSolutions(puzzle: SudokuPuzzle, enough: number): { found: number; exact: boolean } {
  const tally = { found: 0, enough, guesses: GUESS_BUDGET / puzzle.size ** 2 };
  coverOf(puzzle)?.count(tally);
  return { found: tally.found, exact: tally.found < enough && tally.guesses > 0 };
}

export function oracle(puzzle: SudokuPuzzle): Truth<number[][]> {
  const { size } = puzzle;
  const cover = coverOf(puzzle);
  if (!cover) return { kind: "unsolvable" };
  for (let guesses = 2 * size ** 2, spent = 0; spent < GUESS_BUDGET / size ** 2; guesses *= 1.2) {
    const outcome = cover.search({ guesses });
    if (outcome === "solved") return { kind: "solvable", answer: gridOf(size, cover.digits()) };
    if (outcome === "failed") return { kind: "unsolvable" };
    spent += guesses;
  }
  return { kind: "unknown" };
}
