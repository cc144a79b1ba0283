import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku_half_helper.py"],
  numbering: "mixed",
  variables:
    () =>
    ({ row, col }, digit) =>
      81 * row + 9 * col + digit,
  faults: [
    strong("blocks-at-every-offset", "range(0, n, root), repeat=2", "range(root), repeat=2"),
    strong(
      "rows-leave-out-the-last-column",
      "[index(n, i, j, k) for j in range(n)]",
      "[index(n, i, j, k) for j in range(n - 1)]",
    ),
    weak("rows-twice-and-no-columns", "[index(n, i, j, k) for i in range(n)]", "[index(n, j, i, k) for i in range(n)]"),
    weak("cell-holds-two-digits", "for base in range(0, n**3, n):", "for base in range(0, n**2, n):"),
    numbering("givens-off-by-one", "j * n + value]", "j * n + value + 1]"),
    decoder("literal-not-shifted", "divmod(literal - 1, n)", "divmod(literal, n)"),
  ],
  pairs: [
    ["blocks-at-every-offset", "literal-not-shifted"],
    ["rows-twice-and-no-columns", "givens-off-by-one"],
  ],
} satisfies Encoder;
