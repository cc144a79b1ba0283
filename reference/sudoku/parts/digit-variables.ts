import { Cnf, type SudokuPuzzle } from "satgrade/encoder";

/** One variable for each row, column and digit: "this cell holds this digit". */
export class DigitVariables {
  readonly cnf = new Cnf();
  /** For each cell, the variables of all its digits. */
  readonly cells: number[][];
  /** For each digit in each row, column and block, the variables of all its places there. */
  readonly places: number[][] = [];
  readonly #indices: number[];

  constructor({ size }: SudokuPuzzle) {
    const indices = Array.from({ length: size }, (_, index) => index);
    const digits = indices.map((index) => index + 1);
    const side = Math.sqrt(size);
    this.#indices = indices;
    this.cells = indices.flatMap((row) => indices.map((col) => digits.map((digit) => this.holds(row, col, digit))));

    for (const unit of indices) {
      const top = side * Math.floor(unit / side);
      const left = side * (unit % side);
      for (const digit of digits) {
        const inRow = indices.map((col) => this.holds(unit, col, digit));
        const inColumn = indices.map((row) => this.holds(row, unit, digit));
        const inBlock = indices.map((at) => this.holds(top + Math.floor(at / side), left + (at % side), digit));
        this.places.push(inRow, inColumn, inBlock);
      }
    }
  }

  holds(row: number, col: number, digit: number): number {
    return this.cnf.named("holds", row, col, digit);
  }

  gridIn(model: ReadonlySet<number>): number[][] {
    const digitAt = (row: number, col: number): number =>
      1 + this.#indices.findIndex((index) => model.has(this.holds(row, col, index + 1)));
    return this.#indices.map((row) => this.#indices.map((col) => digitAt(row, col)));
  }
}
