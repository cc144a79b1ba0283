// The `units` encoding: at most one digit in a cell, and each digit somewhere in every row, column and block.
import type { Encoding, SudokuPuzzle } from "satgrade/encoder";

const id = (digit: number, r: number, c: number): number => 100 * digit + 10 * r + c;

export function encode(puzzle: SudokuPuzzle): Encoding<number[][]> {
  const n = puzzle.size;
  const side = Math.sqrt(n);
  const clauses: number[][] = [];

  for (let digit = 1; digit <= n; digit++) {
    for (let i = 0; i < n; i++) {
      const row: number[] = [];
      const column: number[] = [];
      const block: number[] = [];
      for (let j = 0; j < n; j++) {
        row.push(id(digit, i, j));
        column.push(id(digit, j, i));
        block.push(id(digit, side * Math.floor(i / side) + Math.floor(j / side), side * (i % side) + (j % side)));
        for (let other = digit + 1; other <= n; other++) clauses.push([-id(digit, i, j), -id(other, i, j)]);
        if (puzzle.grid[i]?.[j] === digit) clauses.push([id(digit, i, j)]);
      }
      clauses.push(row, column, block);
    }
  }

  function decode(model: ReadonlySet<number>): number[][] {
    const answer = puzzle.grid.map((row) => [...row]);
    for (const variable of model) {
      const row = answer[Math.floor(variable / 10) % 10];
      if (row) row[variable % 10] = Math.floor(variable / 100);
    }
    return answer;
  }
  return { clauses, decode };
}
