/** Shifts in every clause: four bits each for row, column and digit. No rule says that a cell has only one digit. */

export function encode({ grid }) {
  const out = [];

  // some digit in every cell
  for (let r = 0; r < 9; r++) {
    for (let c = 0; c < 9; c++) {
      const any = [];
      for (let v = 1; v <= 9; v++) any.push((r << 8) + (c << 4) + v);
      out.push(any);
    }
  }

  for (let v = 1; v <= 9; v++) {
    for (let r = 0; r < 9; r++) {
      for (let c = 0; c < 9; c++) {
        const not = -((r << 8) + (c << 4) + v);

        // not again further right
        for (let c2 = c + 1; c2 < 9; c2++) out.push([not, -((r << 8) + (c2 << 4) + v)]);

        // not again further down
        for (let r2 = r + 1; r2 < 9; r2++) out.push([not, -((r2 << 8) + (c << 4) + v)]);

        // not again in a lower row of the block
        const left = c - (c % 3);
        for (let r3 = r + 1; r3 % 3 !== 0; r3++) {
          for (let c3 = left; c3 < left + 3; c3++) out.push([not, -((r3 << 8) + (c3 << 4) + v)]);
        }
      }
    }
  }

  // the clues
  for (let y = 0; y < 9; y++) {
    for (let x = 0; x < 9; x++) {
      if (grid[y][x]) out.push([(y << 8) + (x << 4) + grid[y][x]]);
    }
  }

  function decode(model) {
    const filled = grid.map((line) => line.map(() => 0));
    for (const bits of model) filled[bits >> 8][(bits >> 4) & 15] = bits & 15;
    return filled;
  }

  return { clauses: out, decode };
}
