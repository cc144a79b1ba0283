import { decoder, type Encoder, strong, weak } from "../../encoder.ts";

export default {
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
} satisfies Encoder;
