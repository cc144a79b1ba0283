/** A solution, or a count of solutions, that a file gives beside a grid. They are claims to check, never truth. */
import type { SudokuPuzzle } from "../../encoder/types.ts";
import { InputError } from "../../files/input-error.ts";
import type { Entry } from "../problem.ts";
import { counted } from "../quote.ts";
import { judge } from "./judge.ts";
import { countSolutions } from "./oracle.ts";
import { gridOf } from "./rules.ts";

export interface Beside {
  readonly count?: number;
  readonly solution?: string;
  /** Banks exist whose tables have placeholders for solutions, so only `puzzle:count:solution` can stop a run. */
  readonly binding: boolean;
}

/** `digitsIn` reads a solution in the grid's own alphabet. */
export function statedOf(
  puzzle: SudokuPuzzle,
  { count, solution, binding }: Beside,
  digitsIn: (solution: string) => number[],
): Entry["stated"] {
  if (count === undefined && !solution) return undefined;
  const flaw = (): string | undefined =>
    (count === undefined ? undefined : flawInCount(puzzle, count)) ??
    (solution ? flawInSolution(puzzle, solution, digitsIn) : undefined);
  return { binding, flaw };
}

function flawInCount(puzzle: SudokuPuzzle, count: number): string | undefined {
  const { found, exact } = countSolutions(puzzle, count + 1);
  if (exact ? found === count : found <= count) return undefined;
  return `this line claims ${counted(count, "solution")}, but the oracle finds ${exact ? "" : "at least "}${found || "none"}`;
}

function flawInSolution(puzzle: SudokuPuzzle, text: string, digitsIn: (text: string) => number[]): string | undefined {
  const { size } = puzzle;
  if (text.length !== size ** 2) return `this line's solution has ${counted(text.length, "cell")}, not ${size ** 2}`;
  try {
    const judged = judge(puzzle, gridOf(size, digitsIn(text)));
    return judged.valid ? undefined : `this line's solution is wrong (${judged.reason.replace(/^T(.*)\.$/, "t$1")})`;
  } catch (error) {
    if (error instanceof InputError) return `this line's solution cannot be read: ${error.message}`;
    throw error;
  }
}
