/** Cells are indexes into a flat list. Rows, columns and blocks are listed first, and then share one rule. */

function toVar(index, value, n) {
  return index * n + value;
}

function listHouses(n) {
  const side = Math.round(Math.sqrt(n));
  const upTo = Array.from({ length: n }, (_, i) => i);
  const houses = [];

  for (const r of upTo) houses.push(upTo.map((c) => r * n + c));

  for (const c of upTo) houses.push(upTo.map((r) => r * n + c));

  for (let top = 0; top < n; top += side) {
    for (let left = 0; left < n; left += side) {
      const corner = top * n + left;
      houses.push(upTo.map((i) => corner + Math.floor(i / side) * n + (i % side)));
    }
  }

  return houses;
}

function noTwo(vars) {
  const pairs = [];
  for (let i = 0; i < vars.length; i++) {
    for (let j = i + 1; j < vars.length; j++) {
      pairs.push([-vars[i], -vars[j]]);
    }
  }
  return pairs;
}

export function encode(puzzle) {
  const n = puzzle.size;
  const cells = puzzle.grid.flat();
  const values = Array.from({ length: n }, (_, i) => i + 1);
  const clauses = [];

  // each cell takes exactly one value
  for (let index = 0; index < cells.length; index++) {
    const options = values.map((value) => toVar(index, value, n));
    clauses.push(options);
    clauses.push(...noTwo(options));
  }

  // a value is not repeated in a house
  for (const house of listHouses(n)) {
    for (const value of values) {
      clauses.push(...noTwo(house.map((index) => toVar(index, value, n))));
    }
  }

  // clues
  cells.forEach((clue, index) => {
    if (clue !== 0) clauses.push([toVar(index, clue, n)]);
  });

  const decode = (model) => {
    const solved = puzzle.grid.map((row) => row.map(() => 0));
    for (const variable of model) {
      const index = Math.floor((variable - 1) / n);
      const value = ((variable - 1) % n) + 1;
      if (index < cells.length) solved[Math.floor(index / n)][index % n] = value;
    }
    return solved;
  };

  return { clauses, decode };
}
