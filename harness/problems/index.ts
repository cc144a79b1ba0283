import { InputError } from "../files/input-error.ts";
import type { Problem } from "./problem.ts";
import { sokoban } from "./sokoban/index.ts";
import { sudoku } from "./sudoku/index.ts";

export const PROBLEMS: readonly Problem[] = [sudoku, sokoban];

export function problemNamed(name: string): Problem {
  const problem = PROBLEMS.find((known) => known.name === name);
  if (problem) return problem;
  throw new InputError(`unknown problem "${name}"; the problems are ${PROBLEMS.map((p) => p.name).join(", ")}`);
}
