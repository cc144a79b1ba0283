// The `units` encoding, numbered 81r + 9c + digit on a 9x9 grid.
import type { Encoding, SudokuPuzzle } from "satgrade/encoder";

export function encode({ size, grid }: SudokuPuzzle): Encoding<number[][]> {
  const side = Math.sqrt(size);
  const digits = Array.from({ length: size }, (_, index) => index + 1);
  const cells = grid.flatMap((line, r) => line.map((given, c) => ({ r, c, given, base: size * (size * r + c) })));

  function* clauses(): Generator<number[]> {
    for (const { given, base } of cells) {
      if (given > 0) yield [base + given];
      for (const digit of digits) for (const other of digits.slice(digit)) yield [-(base + digit), -(base + other)];
    }
    for (let unit = 0; unit < size; unit++) {
      const row = cells.filter(({ r }) => r === unit);
      const column = cells.filter(({ c }) => c === unit);
      const block = cells.filter(({ r, c }) => side * Math.floor(r / side) + Math.floor(c / side) === unit);
      for (const members of [row, column, block]) {
        for (const digit of digits) yield members.map(({ base }) => base + digit);
      }
    }
  }

  return {
    clauses: clauses(),
    decode: (model) =>
      grid.map((line, r) => line.map((_, c) => digits.find((d) => model.has(size * (size * r + c) + d)) ?? 0)),
  };
}
