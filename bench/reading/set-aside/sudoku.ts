import type { Encoder } from "../encoder.ts";

export const SUDOKU: readonly Encoder[] = [];
