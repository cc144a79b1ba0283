// x(r, c, d): cell (r, c) holds d, all from 1. The base is size + 1, so it reads like a three digit number.
function x(base, r, c, d) {
  return (r * base + c) * base + d;
}

function* clausesFor(size, grid) {
  const base = size + 1;
  const side = Math.round(Math.sqrt(size));
  const oneToN = Array.from({ length: size }, (_, i) => i + 1);

  for (const r of oneToN) {
    for (const c of oneToN) {
      const cell = r * base * base + c * base;

      // a clue is the only choice for its cell, and a blank may be anything
      const clue = grid[r - 1][c - 1];
      yield clue ? [cell + clue] : oneToN.map((d) => cell + d);

      // one digit at most
      for (let d = 1; d < size; d++) {
        for (let e = d + 1; e <= size; e++) yield [-(cell + d), -(cell + e)];
      }

      // clashes with the cells to the right
      for (let right = c + 1; right <= size; right++) {
        for (const d of oneToN) yield [-(cell + d), -x(base, r, right, d)];
      }

      // clashes with the cells below
      for (let below = r + 1; below <= size; below++) {
        for (const d of oneToN) yield [-(cell + d), -x(base, below, c, d)];
      }

      // clashes with the lower rows of the same block
      const lastRow = Math.ceil(r / side) * side;
      const lastCol = Math.ceil(c / side) * side;
      for (let i = r + 1; i <= lastRow; i++) {
        for (let j = lastCol - side + 1; j <= lastCol; j++) {
          for (const d of oneToN) yield [-(cell + d), -x(base, i, j, d)];
        }
      }
    }
  }
}

export function encode({ size, grid }) {
  return {
    clauses: [...clausesFor(size, grid)],
    decode(model) {
      const solved = grid.map((row) => row.map(() => 0));
      for (const variable of model) {
        const digit = variable % (size + 1);
        const col = Math.floor(variable / (size + 1)) % (size + 1);
        const row = Math.floor(variable / (size + 1) ** 2);
        solved[row - 1][col - 1] = digit;
      }
      return solved;
    },
  };
}
