/** `satgrade/encoder`: all that an encoder may import, besides its own files. */
export { atMostOne, atMostOneLadder, exactlyOne } from "./at-most-one.ts";
export { Cnf } from "./cnf.ts";
export type { Cell, Encoding, Move, SokobanPuzzle, SudokuPuzzle } from "./types.ts";
