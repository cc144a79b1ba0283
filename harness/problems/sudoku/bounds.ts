import type { SudokuPuzzle } from "../../encoder/types.ts";
import { SIZES } from "./rules.ts";

export interface SudokuBounds {
  readonly sizes: readonly number[];
}

export const DEFAULT_BOUNDS: SudokuBounds = { sizes: [9] };

export const BOUNDS_SCHEMA = {
  sizes: { description: "The sizes that a grid may have.", type: "array", items: { enum: SIZES }, minItems: 1 },
};

export function outside({ size }: SudokuPuzzle, { sizes }: SudokuBounds): string | undefined {
  return sizes.includes(size) ? undefined : `its size is ${size}, and sizes is [${sizes.join(", ")}]`;
}
