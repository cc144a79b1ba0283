import type { Encoding, SudokuPuzzle } from "satgrade/encoder";

export function encode(puzzle: SudokuPuzzle): Encoding<number[][]> {
  const n = puzzle.size;
  const root = Math.round(Math.sqrt(n));
  const formula: number[][] = [];

  const id = (r: number, c: number, d: number): number => r * n * n + c * n + d;

  // n variables that lie `gap` apart
  const run = (first: number, gap: number): number[] => Array.from({ length: n }, (_, i) => first + i * gap);

  const noTwo = (vars: number[]): void => {
    for (const p of vars) {
      for (const q of vars) {
        if (p < q) formula.push([-p, -q]);
      }
    }
  };

  // the digits of a cell are next to each other
  for (let cell = 0; cell < n * n; cell++) {
    const choices = run(cell * n + 1, 1);
    formula.push(choices);
    noTwo(choices);
  }

  // along a row, one digit's variables are n apart
  for (let r = 0; r < n; r++) {
    for (let d = 1; d <= n; d++) noTwo(run(r * n * n + d, n));
  }

  // down a column they are n * n apart
  for (let c = 0; c < n; c++) {
    for (let d = 1; d <= n; d++) noTwo(run(c * n + d, n * n));
  }

  // boxes have no fixed gap
  for (let r0 = 0; r0 < n; r0 += root) {
    for (let c0 = 0; c0 < n; c0 += root) {
      for (let d = 1; d <= n; d++) {
        const inBox = run(0, 1).map((i) => id(r0 + Math.floor(i / root), c0 + (i % root), d));
        formula.push(inBox);
        noTwo(inBox);
      }
    }
  }

  // the digits that we were given
  for (const [r, line] of puzzle.grid.entries()) {
    for (const [c, hint] of line.entries()) {
      if (hint > 0) formula.push([id(r, c, hint)]);
    }
  }

  return {
    clauses: formula,
    decode(model) {
      const digitAt = (r: number, c: number) => run(id(r, c, 1), 1).findIndex((x) => model.has(x)) + 1;
      return puzzle.grid.map((line, r) => line.map((_, c) => digitAt(r, c)));
    },
  };
}
