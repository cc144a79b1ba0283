// Sokoban. In each turn at most one arrow key is pressed, and "shove" says whether a box goes along.

const KEYS = [
  { letter: "L", dRow: 0, dCol: -1 },
  { letter: "R", dRow: 0, dCol: 1 },
  { letter: "U", dRow: -1, dCol: 0 },
  { letter: "D", dRow: 1, dCol: 0 },
];

export function encode(puzzle) {
  const { rows, cols, horizon, walls } = puzzle;
  const turns = horizon + 1;

  const heroVar = (turn, { row, col }) => 1 + turn + turns * (col + cols * row);
  const boxVar = (turn, { row, col }) => 1 + turn + turns * (col + cols * (rows + row));
  const keyVar = (turn, k) => 1 + turn + turns * (2 * rows * cols + k);
  const shoveVar = (turn) => 1 + turn + turns * (2 * rows * cols + 4);

  const isOpen = ({ row, col }) => row >= 0 && row < rows && col >= 0 && col < cols && !walls[row][col];
  const ahead = ({ row, col }, key, n) => ({ row: row + n * key.dRow, col: col + n * key.dCol });
  const among = (list, spot) => list.some((other) => other.row === spot.row && other.col === spot.col);

  const spots = walls.flatMap((line, row) => line.map((_, col) => ({ row, col }))).filter(isOpen);
  const clauses = [];
  const implies = (premises, ...options) => clauses.push([...premises.map((p) => -p), ...options]);

  // starting position
  clauses.push([heroVar(0, puzzle.player)]);
  for (const spot of spots) {
    clauses.push([among(puzzle.boxes, spot) ? boxVar(0, spot) : -boxVar(0, spot)]);
  }

  // there is only one hero
  for (let turn = 0; turn <= horizon; turn++) {
    spots.forEach((spot, i) => {
      for (const other of spots.slice(0, i)) clauses.push([-heroVar(turn, spot), -heroVar(turn, other)]);
    });
  }

  for (let turn = 0; turn < horizon; turn++) {
    const pressed = KEYS.map((_, k) => keyVar(turn, k));
    const shove = shoveVar(turn);

    // one key at a time
    pressed.forEach((key, k) => {
      for (const other of pressed.slice(k + 1)) implies([key], -other);
    });

    // without a key nothing happens
    implies([shove], ...pressed);
    for (const spot of spots) implies([heroVar(turn, spot)], heroVar(turn + 1, spot), ...pressed);

    // a key moves the hero, and it is a shove if there is a box in the way
    for (const spot of spots) {
      KEYS.forEach((key, k) => {
        const next = ahead(spot, key, 1);
        const going = [heroVar(turn, spot), pressed[k]];
        if (isOpen(next)) {
          implies(going, heroVar(turn + 1, next));
          implies([...going, boxVar(turn, next)], shove);
          implies([...going, shove], boxVar(turn, next));
        } else {
          implies(going);
        }
      });
    }

    // a shove moves the box to the empty spot behind it
    for (const spot of spots) {
      KEYS.forEach((key, k) => {
        const landing = ahead(spot, key, 1);
        const shoving = [shove, pressed[k], heroVar(turn + 1, spot)];
        if (isOpen(landing)) {
          implies(shoving, -boxVar(turn, landing));
          implies(shoving, boxVar(turn + 1, landing));
          implies(shoving, -boxVar(turn + 1, spot));
        } else {
          implies(shoving);
        }
      });
    }

    // the other boxes stay
    for (const spot of spots) {
      implies([boxVar(turn, spot), -boxVar(turn + 1, spot)], heroVar(turn + 1, spot));
    }

    // and empty spots stay empty
    for (const spot of spots) {
      const filled = [-boxVar(turn, spot), boxVar(turn + 1, spot)];
      implies(filled, shove);
      KEYS.forEach((key, k) => {
        const from = ahead(spot, key, -1);
        implies([...filled, pressed[k]], ...(isOpen(from) ? [heroVar(turn + 1, from)] : []));
      });
    }
  }

  // winning position
  for (const spot of spots) {
    if (!among(puzzle.goals, spot)) clauses.push([-boxVar(horizon, spot)]);
  }

  function decode(model) {
    const moves = [];
    for (let i = 0; i < horizon; i++) {
      const key = KEYS.find((_, k) => model.has(keyVar(i, k)));
      if (key) moves.push(key.letter);
    }
    return moves;
  }

  return { clauses, decode };
}
