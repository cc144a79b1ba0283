/** Arithmetic in every clause, over cells that are numbered in reading order. The clauses come from a generator. */

function* rules(cells) {
  for (let a = 0; a < 81; a++) {
    yield [1, 2, 3, 4, 5, 6, 7, 8, 9].map((d) => 10 * a + d);
    for (let d = 2; d <= 9; d++) for (let e = 1; e < d; e++) yield [-(10 * a + d), -(10 * a + e)];

    if (cells[a] !== 0) yield [10 * a + cells[a]];
  }

  const houses = [];
  for (let h = 0; h < 9; h++) {
    const nine = [...Array(9).keys()];
    houses.push(nine.map((k) => 9 * h + k));
    houses.push(nine.map((k) => 9 * k + h));
    houses.push(nine.map((k) => 27 * Math.floor(h / 3) + 3 * (h % 3) + 9 * Math.floor(k / 3) + (k % 3)));
  }
  for (const house of houses) {
    for (let d = 1; d <= 9; d++) {
      yield house.map((a) => 10 * a + d);
      for (const a of house) for (const b of house) if (a < b) yield [-(10 * a + d), -(10 * b + d)];
    }
  }
}

export function encode({ grid }) {
  return {
    clauses: rules(grid.flat()),
    decode(model) {
      const filled = grid.map((row) => row.map(() => 0));
      for (const variable of model) {
        const cell = Math.floor(variable / 10);
        filled[Math.floor(cell / 9)][cell % 9] = variable % 10;
      }
      return filled;
    },
  };
}
