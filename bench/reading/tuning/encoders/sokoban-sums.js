/** Arithmetic in every clause, a block of numbers for each step. Boxes are alike, and moves have variables. */

const LETTERS = ["U", "D", "L", "R"];
const DY = [-1, 1, 0, 0];
const DX = [0, 0, -1, 1];

export function encode({ rows, cols, horizon, walls, player, boxes, goals }) {
  const n = rows * cols;
  const block = 2 * n + 4;
  const free = (y, x) => y >= 0 && y < rows && x >= 0 && x < cols && !walls[y][x];
  const among = (list, y, x) => list.some((cell) => cell.row === y && cell.col === x);
  const cnf = [];

  for (let y = 0; y < rows; y++) {
    for (let x = 0; x < cols; x++) {
      cnf.push([(among([player], y, x) ? 1 : -1) * (y * cols + x + 1)]);
      cnf.push([(among(boxes, y, x) ? 1 : -1) * (n + y * cols + x + 1)]);
      if (!among(goals, y, x)) cnf.push([-(horizon * block + n + y * cols + x + 1)]);
    }
  }

  for (let t = 0; t < horizon; t++) {
    const now = t * block + 1;
    const next = now + block;
    const moves = [0, 1, 2, 3].map((d) => now + 2 * n + d);
    for (let d = 0; d < 4; d++) for (let e = 0; e < d; e++) cnf.push([-moves[d], -moves[e]]);

    for (let i = 0; i < n; i++) {
      const y = Math.floor(i / cols);
      const x = i % cols;
      for (let j = 0; j < i; j++) cnf.push([-(next + i), -(next + j)]);
      if (!free(y, x)) {
        cnf.push([-(next + i)], [-(next + n + i)]);
        continue;
      }

      cnf.push([-(now + i), next + i, ...moves]);
      cnf.push([-(now + n + i), next + n + i, next + i]);
      cnf.push([-(next + n + i), -(next + i)]);

      cnf.push([now + n + i, -(next + n + i), ...moves]);
      for (let d = 0; d < 4; d++) {
        const step = DY[d] * cols + DX[d];
        const arrives = [now + n + i, -(next + n + i), -moves[d]];
        if (free(y - 2 * DY[d], x - 2 * DX[d])) {
          cnf.push([...arrives, now + n + i - step]);
          cnf.push([...arrives, now + i - 2 * step]);
        } else cnf.push(arrives);

        if (!free(y + DY[d], x + DX[d])) {
          cnf.push([-(now + i), -moves[d]]);
          continue;
        }
        cnf.push([-(now + i), -moves[d], next + i + step]);

        const pushes = [-(now + i), -moves[d], -(now + n + i + step)];
        if (free(y + 2 * DY[d], x + 2 * DX[d])) {
          cnf.push([...pushes, next + n + i + 2 * step]);
          cnf.push([...pushes, -(now + n + i + 2 * step)]);
        } else cnf.push(pushes);
      }
    }
  }

  return {
    clauses: cnf,
    decode(model) {
      const plan = [];
      for (let t = 0; t < horizon; t++) {
        for (let d = 0; d < 4; d++) {
          if (model.has(t * block + 2 * n + d + 1)) plan.push(LETTERS[d]);
        }
      }
      return plan;
    },
  };
}
