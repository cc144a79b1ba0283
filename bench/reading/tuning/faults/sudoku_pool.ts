import { decoder, type Encoder, strong, weak } from "../../encoder.ts";

export default {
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
} satisfies Encoder;
