// cells are numbered 0..80, and "cell i has digit d" is variable i * 9 + d

export function encode(puzzle) {
  const flat = puzzle.grid.flat();
  const clauses = [];

  // at least one digit in each cell
  for (let i = 0; i < 81; i++) {
    const some = [];
    for (let d = 1; d <= 9; d++) some.push(i * 9 + d);
    clauses.push(some);
  }

  // at most one digit in each cell
  for (let i = 0; i < 81; i++) {
    for (let d = 1; d <= 9; d++) {
      for (let e = d + 1; e <= 9; e++) {
        clauses.push([-(i * 9 + d), -(i * 9 + e)]);
      }
    }
  }

  // two cells that see each other have different digits
  for (let a = 0; a < 81; a++) {
    for (let b = a + 1; b < 81; b++) {
      const sameRow = Math.floor(a / 9) === Math.floor(b / 9);
      const sameCol = a % 9 === b % 9;
      const sameBand = Math.floor(a / 27) === Math.floor(b / 27);
      const sameStack = Math.floor((a % 9) / 3) === Math.floor((b % 9) / 3);
      if (sameRow || sameCol || (sameBand && sameStack)) {
        for (let d = 1; d <= 9; d++) clauses.push([-(a * 9 + d), -(b * 9 + d)]);
      }
    }
  }

  // each digit is somewhere in each row and column (not needed, but it is much faster with these)
  const nine = [0, 1, 2, 3, 4, 5, 6, 7, 8];
  for (const line of nine) {
    for (let d = 1; d <= 9; d++) {
      clauses.push(nine.map((k) => line * 81 + k * 9 + d));
      clauses.push(nine.map((k) => k * 81 + line * 9 + d));
    }
  }

  // clues
  flat.forEach((given, i) => {
    if (given > 0) clauses.push([i * 9 + given]);
  });

  function decode(model) {
    const out = nine.map(() => new Array(9).fill(0));
    for (const v of model) {
      const cell = Math.floor((v - 1) / 9);
      if (cell < 81) out[Math.floor(cell / 9)][cell % 9] = ((v - 1) % 9) + 1;
    }
    return out;
  }

  return { clauses, decode };
}
