import { decoder, type Encoder, numbering, strong, weak } from "../encoder.ts";

export const SUDOKU: readonly Encoder[] = [
  {
    problem: "sudoku",
    files: ["sudoku-bit-fields.js"],
    numbering: "arithmetic",
    variables:
      () =>
      ({ row, col }, digit) =>
        (row << 8) + (col << 4) + digit,
    faults: [
      strong("blocks-too-wide", "c3 < left + 3", "c3 <= left + 3"),
      strong("no-nine", "v <= 9; v++) any.push", "v < 9; v++) any.push"),
      weak("no-block-rule", "r3 % 3 !== 0", "r3 < r"),
      weak("last-givens-ignored", "y < 9;", "y < 8;"),
      numbering("columns-by-eight", "(c2 << 4)", "(c2 << 3)"),
      decoder("transposes", "filled[bits >> 8][(bits >> 4) & 15]", "filled[(bits >> 4) & 15][bits >> 8]"),
    ],
    pairs: [
      ["blocks-too-wide", "last-givens-ignored"],
      ["no-block-rule", "transposes"],
    ],
  },
  {
    problem: "sudoku",
    files: ["sudoku_bands.py"],
    numbering: "functions",
    variables:
      () =>
      ({ row, col }, digit) =>
        (digit - 1) * 81 + col * 9 + row + 1,
    faults: [
      strong("block-arithmetic", "3 * stack + i, 3 * band + j", "3 * stack + i, 3 * band + i"),
      strong("diagonals-too", "if x == u or y == v:", "if x == u or y == v or x - y == u - v:"),
      weak("no-block-rule", "        full_squares(cnf, digit)", "        pass"),
      weak("ones-ignored", "if clue > 0:", "if clue > 1:"),
      numbering("digits-by-eighty", "(digit - 1) * 81", "(digit - 1) * 80"),
      decoder("transposes", "grid[y][x] = digit", "grid[x][y] = digit"),
    ],
    pairs: [
      ["diagonals-too", "ones-ignored"],
      ["digits-by-eighty", "transposes"],
    ],
  },
  {
    problem: "sudoku",
    files: ["sudoku_buckets.py"],
    numbering: "table",
    variables:
      (lookUp) =>
      ({ row, col }, digit) =>
        lookUp("placements", row, col, digit),
    faults: [
      strong("block-arithmetic", "i // 3 * 3 + j // 3", "i // 3 + j // 3"),
      strong("blanks-are-ones", "if grid[i][j] == value:", "if max(grid[i][j], 1) == value:"),
      weak("no-column-rule", 'buckets["column", j, value].append(number)', "pass"),
      weak("givens-ignored", "oracle.add_clause([number])", "pass"),
      numbering("columns-by-eight", "= len(placements) + 1", "= 81 * i + 8 * j + value"),
      decoder("digit-off-by-one", "solution[i][j] = value", "solution[i][j] = value - 1"),
    ],
    pairs: [
      ["block-arithmetic", "givens-ignored"],
      ["no-column-rule", "digit-off-by-one"],
    ],
  },
];
