import { decoder, type Encoder, numbering, strong, weak } from "../encoder.ts";

export const SUDOKU: readonly Encoder[] = [
  {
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
  },
  {
    problem: "sudoku",
    files: ["sudoku_pool.py"],
    numbering: "table",
    variables:
      (lookUp) =>
      ({ row, col }, digit) =>
        lookUp("pool", `x_${row}_${col}_${digit}`),
    faults: [
      strong("block-arithmetic", "b % 3 * 3 + k % 3", "b % 3 + k % 3"),
      strong("no-nine", "digits = range(1, 10)", "digits = range(1, 9)"),
      weak("no-row-rule", "units = [[(r, c) for c in range(9)] for r in range(9)]", "units = []"),
      weak("last-givens-ignored", "product(range(9), repeat=2) if grid", "product(range(8), repeat=2) if grid"),
      decoder("transposes", "_, row, col, digit =", "_, col, row, digit ="),
      decoder("digit-off-by-one", "= int(digit)", "= int(digit) - 1"),
    ],
    pairs: [
      ["block-arithmetic", "transposes"],
      ["no-row-rule", "last-givens-ignored"],
    ],
  },
  {
    problem: "sudoku",
    files: ["sudoku_inline.py"],
    numbering: "arithmetic",
    variables:
      () =>
      ({ row, col }, digit) =>
        81 * row + 9 * col + digit,
    faults: [
      strong("cell-against-itself", "for j2 in range(j + 1, 9):", "for j2 in range(j, 9):"),
      strong("no-nine", "9 * j + k for k in range(1, 10)]", "9 * j + k for k in range(1, 9)]"),
      strong("block-arithmetic", "(bj + p % 3)", "(bj + p // 3)"),
      weak("no-column-rule", "clauses.append([81 * i + 9 * j + k for i in range(9)])", "pass"),
      weak("ones-ignored", "if given > 0:", "if given > 1:"),
      decoder("transposes", "answer[i][j] = k + 1", "answer[j][i] = k + 1"),
    ],
    pairs: [
      ["no-nine", "no-column-rule"],
      ["block-arithmetic", "transposes"],
    ],
  },
  {
    problem: "sudoku",
    files: ["sudoku-mixed.ts"],
    numbering: "mixed",
    variables:
      () =>
      ({ row, col }, digit) =>
        81 * row + 9 * col + digit,
    faults: [
      strong("givens-off-by-one", "cnf.add(cell(y, x) + given)", "cnf.add(cell(y, x) + given - 1 || 1)"),
      strong("block-arithmetic", "const left = side * (k % side);", "const left = k % side;"),
      weak("no-block-rule", "exactlyOne(cnf, block);", ""),
      weak("no-row-rule", "exactlyOne(cnf, row);", ""),
      numbering("cells-overlap", "(y * size + x) * size;", "(y * size + x) * (size - 1);"),
      decoder("digit-off-by-one", "+ d + 1)) + 1;", "+ d + 1));"),
    ],
    pairs: [
      ["cells-overlap", "no-block-rule"],
      ["no-row-rule", "digit-off-by-one"],
    ],
  },
  {
    problem: "sudoku",
    files: ["sudoku_class.py"],
    numbering: "functions",
    variables:
      () =>
      ({ row, col }, digit) =>
        (digit - 1) * 81 + row * 9 + col + 1,
    faults: [
      strong("blocks-shifted", "for y0 in range(0, 9, 3):", "for y0 in range(0, 7, 2):"),
      strong("no-nine", "x, y) for value in range(1, 10)])", "x, y) for value in range(1, 9)])"),
      weak("no-row-rule", "self.all_different([(x, n) for x in range(9)])", "pass"),
      weak("first-column-ignored", "if self.puzzle[y][x]:", "if x and self.puzzle[y][x]:"),
      numbering("digits-overlap", "(value - 1) * 81", "(value - 1) * 80"),
      decoder("transposes", "result[y][x] = value", "result[x][y] = value"),
    ],
    pairs: [
      ["blocks-shifted", "first-column-ignored"],
      ["no-row-rule", "transposes"],
    ],
  },
  {
    problem: "sudoku",
    files: ["sudoku-peers.js"],
    numbering: "arithmetic",
    variables:
      () =>
      ({ row, col }, digit) =>
        10 * (9 * row + col) + digit,
    faults: [
      strong("cell-against-itself", "if (a < b)", "if (a <= b)"),
      strong("block-arithmetic", "3 * (h % 3)", "(h % 3)"),
      strong("digit-against-itself", "e < d; e++", "e <= d; e++"),
      weak("no-column-rule", "houses.push(nine.map((k) => 9 * k + h));", ""),
      weak("last-row-ignored", "if (cells[a] !== 0)", "if (a < 72 && cells[a] !== 0)"),
      decoder("transposes", "[Math.floor(cell / 9)][cell % 9]", "[cell % 9][Math.floor(cell / 9)]"),
    ],
    pairs: [
      ["block-arithmetic", "last-row-ignored"],
      ["no-column-rule", "transposes"],
    ],
  },
];
