/** Arithmetic in every clause. A cell has at most one digit, and each digit is somewhere in every row, column and box. */

export function encode(puzzle) {
  const N = puzzle.size;
  const root = Math.sqrt(N);
  const clauses = [];

  // digit d (from 0) in row y and column x is variable d*N*N + y*N + x + 1

  // hints
  for (let y = 0; y < N; y++) {
    for (let x = 0; x < N; x++) {
      const hint = puzzle.grid[y][x];
      if (hint) clauses.push([(hint - 1) * N * N + y * N + x + 1]);
    }
  }

  // every cell is filled, and only once
  for (let pos = 1; pos <= N * N; pos++) {
    const filled = [];
    for (let d = 0; d < N; d++) {
      filled.push(d * N * N + pos);
      for (let e = d + 1; e < N; e++) clauses.push([-(d * N * N + pos), -(e * N * N + pos)]);
    }
    clauses.push(filled);
  }

  // one of these is true, and no two (the second half makes the solver much faster)
  const once = (vars) => {
    clauses.push(vars);
    for (const a of vars) {
      for (const b of vars) {
        if (a < b) clauses.push([-a, -b]);
      }
    }
  };

  // rows
  for (let d = 0; d < N; d++) {
    for (let y = 0; y < N; y++) {
      const inRow = [];
      for (let x = 0; x < N; x++) inRow.push(d * N * N + y * N + x + 1);
      once(inRow);
    }
  }

  // columns
  for (let d = 0; d < N; d++) {
    for (let x = 0; x < N; x++) {
      const inColumn = [];
      for (let y = 0; y < N; y++) inColumn.push(d * N * N + y * N + x + 1);
      once(inColumn);
    }
  }

  // boxes
  for (let d = 0; d < N; d++) {
    for (let y0 = 0; y0 < N; y0 += root) {
      for (let x0 = 0; x0 < N; x0 += root) {
        const inBox = [];
        for (let i = 0; i < N; i++) inBox.push(d * N * N + (y0 + Math.floor(i / root)) * N + x0 + (i % root) + 1);
        once(inBox);
      }
    }
  }

  const decode = (model) => {
    const out = puzzle.grid.map((line) => line.map(() => 0));
    for (const v of model) {
      const pos = (v - 1) % (N * N);
      const digit = Math.floor((v - 1) / (N * N)) + 1;
      out[Math.floor(pos / N)][pos % N] = digit;
    }
    return out;
  };

  return { clauses, decode };
}
