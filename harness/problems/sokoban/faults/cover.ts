/** Breeds a few small boards that between them have as many situations as can be. */
import type { SokobanPuzzle } from "../../../encoder/types.ts";
import type { Random } from "../../random.ts";
import { symbolsOf } from "../board.ts";
import { outside, type SokobanBounds } from "../bounds.ts";
import { generate, shortestLength } from "./generate.ts";
import { cellsWith, changed, familyOf, type Grid, isProper, puzzleOf, rearranged, textOf } from "./grid.ts";
import { LARGEST, situationsIn } from "./situations.ts";

/** Kept this small, so that a plain encoder is done with each in a moment. */
const MOST = { cells: 20, side: 6, boxes: 2, moves: 12 };
const DEAD_HORIZON = 11;
const FIRST_BOARDS = 150;
/** How many of the best boards are bred from, for each one that is taken. */
const PARENTS = 3;
/** A fault in all directions is likelier than a fault in one. */
const UNDIRECTED_WEIGHT = 4;

interface Board {
  readonly grid: Grid;
  readonly family: string;
  /** At its shortest length and one below, or once if it is dead. */
  readonly puzzles: readonly SokobanPuzzle[];
  readonly situations: readonly number[];
}

export class Cover {
  readonly #random: Random;
  readonly #bounds: SokobanBounds;
  readonly #boards = new Map<string, Board | undefined>();
  readonly #families = new Set<string>();
  readonly #numbers = new Map<string, number>();
  /** By a situation's number: what it is worth, until a puzzle that was taken has it. */
  readonly #worth: number[] = [];

  constructor(random: Random, bounds: SokobanBounds) {
    this.#random = random;
    // A spare goal on every board would make one mistake about goals cost all of these puzzles, and hide any other.
    this.#bounds = { ...bounds, spareGoals: false };
    for (let count = 0; count < FIRST_BOARDS; count++) {
      const [puzzle] = generate(random, this.#bounds, (0.4 * count) / FIRST_BOARDS);
      if (puzzle) for (const grid of [symbolsOf(puzzle), this.#mutated(symbolsOf(puzzle))]) this.#board(grid);
    }
  }

  /** Gives whether the puzzle brought a new situation. */
  take(puzzle: SokobanPuzzle): boolean {
    const situations = this.#numbered(puzzle);
    const gain = this.#gain({ situations });
    for (const number of situations) this.#worth[number] = 0;
    this.#families.add(familyOf(symbolsOf(puzzle)));
    return gain > 0;
  }

  isNew(puzzle: SokobanPuzzle): boolean {
    return !this.#families.has(familyOf(symbolsOf(puzzle))) && outside(puzzle, this.#bounds) === undefined;
  }

  /** The puzzles of the board that adds the most, after so many changes to the best. They are not taken yet. */
  best(changes: number): readonly SokobanPuzzle[] {
    const unused = [...this.#boards.values()].flatMap((board) =>
      board && !this.#families.has(board.family) ? { board, gain: this.#gain(board) } : [],
    );
    const parents = unused.sort((a, b) => b.gain - a.gain).slice(0, PARENTS);
    // Once no known board adds anything, a fresh start is likelier to find what is left.
    if (parents[0]?.gain === 0) parents.splice(0, PARENTS, ...parents.map(() => ({ ...this.#random.pick(unused) })));
    for (const parent of parents) {
      for (let change = 0; change < changes / PARENTS; change++) {
        const board = this.#board(this.#mutated(parent.board.grid));
        const gain = board && !this.#families.has(board.family) ? this.#gain(board) : -1;
        if (board && gain >= parent.gain) Object.assign(parent, { board, gain });
      }
    }
    const [best] = parents.sort((a, b) => b.gain - a.gain);
    if (!best || best.gain === 0) return [];
    this.#boards.set(textOf(best.board.grid), undefined);
    return best.board.puzzles;
  }

  #mutated(grid: Grid): Grid {
    const random = this.#random;
    const once = random.chance(0.5) ? rearranged(grid, random) : changed(grid, random);
    if (!isProper(once) || cellsWith(once, "G*+").length > cellsWith(once, "B*").length) return grid;
    return random.chance(0.4) ? this.#mutated(once) : once;
  }

  #board(grid: Grid): Board | undefined {
    const text = textOf(grid);
    if (!this.#boards.has(text)) {
      const puzzles = this.#puzzlesOf(grid);
      const situations = puzzles.flatMap((puzzle) => this.#numbered(puzzle));
      this.#boards.set(text, puzzles.length > 0 ? { grid, family: familyOf(grid), puzzles, situations } : undefined);
    }
    return this.#boards.get(text);
  }

  #puzzlesOf(grid: Grid): SokobanPuzzle[] {
    const { minBoxes, minHorizon, maxHorizon } = this.#bounds;
    const puzzle = puzzleOf(grid, Math.min(Math.max(MOST.moves, minHorizon + 2), maxHorizon, LARGEST.horizon));
    const { rows, cols, boxes } = puzzle;
    const tooLarge = rows * cols > MOST.cells || Math.max(rows, cols) > MOST.side;
    if (tooLarge || boxes.length > Math.max(MOST.boxes, minBoxes) || outside(puzzle, this.#bounds)) return [];
    const length = shortestLength(puzzle);
    if (length === undefined) return [{ ...puzzle, horizon: Math.max(minHorizon, Math.min(DEAD_HORIZON, maxHorizon)) }];
    return length > minHorizon ? [length, length - 1].map((horizon) => ({ ...puzzle, horizon })) : [];
  }

  #numbered(puzzle: SokobanPuzzle): number[] {
    return Array.from(situationsIn(puzzle), (situation) => {
      const number =
        this.#numbers.get(situation) ?? this.#worth.push(/ [UDLR]:/.test(situation) ? 1 : UNDIRECTED_WEIGHT) - 1;
      this.#numbers.set(situation, number);
      return number;
    });
  }

  #gain({ situations }: Pick<Board, "situations">): number {
    let gain = 0;
    for (const number of situations) gain += this.#worth[number] ?? 0;
    return gain;
  }
}
