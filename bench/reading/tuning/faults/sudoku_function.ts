import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_function.py"],
  numbering: "functions",
  variables:
    () =>
    ({ row, col }, digit) =>
      100 * (row + 1) + 10 * (col + 1) + digit,
  faults: [
    strong("blocks-shifted", "for left in (1, 4, 7):", "for left in (1, 3, 7):"),
    strong(
      "givens-transposed-too",
      "cnf.append([var(i + 1, j + 1, grid[i][j])])",
      "cnf.extend([[var(i + 1, j + 1, grid[i][j])], [var(j + 1, i + 1, grid[i][j])]])",
    ),
    weak("no-column-rule", "exactly_one(cnf, [var(r, a, n) for r in nine])", "pass"),
    weak("nines-ignored", "if grid[i][j] != 0:", "if 0 < grid[i][j] < 9:"),
    numbering("columns-by-eight", "10 * col + num", "8 * col + num"),
    decoder(
      "transposes",
      "grid[literal // 100 - 1][literal // 10 % 10 - 1]",
      "grid[literal // 10 % 10 - 1][literal // 100 - 1]",
    ),
  ],
  pairs: [
    ["blocks-shifted", "nines-ignored"],
    ["no-column-rule", "transposes"],
  ],
} satisfies Encoder;
