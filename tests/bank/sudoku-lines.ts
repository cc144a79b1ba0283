/** A full grid, each row the one above it shifted. */
export const SOLVED = Array.from({ length: 81 }, (_, cell) => {
  const [row, col] = [Math.floor(cell / 9), cell % 9];
  return ((col * 2 + (row % 3) * 6 + Math.floor(row / 3) * 2) % 9) + 1;
}).join("");

/** A different solvable puzzle for each number: its binary digits say which cells are blank. */
export function numberedPuzzle(number: number): string {
  return SOLVED.replace(/./g, (digit, cell) => (cell % 3 === 0 && ((number + 1) >> (cell / 3)) & 1 ? "." : digit));
}

export const numberedPuzzles = (count: number): string[] => Array.from({ length: count }, (_, n) => numberedPuzzle(n));
