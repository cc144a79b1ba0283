import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku-runs-of-variables.ts"],
  numbering: "mixed",
  variables:
    () =>
    ({ row, col }, digit) =>
      row * 81 + col * 9 + digit,
  faults: [
    strong("variable-paired-with-itself", "if (p < q)", "if (p <= q)"),
    strong("boxes-slide-by-one", "c0 < n; c0 += root", "c0 <= n - root; c0++"),
    weak("first-band-of-rows-only", "for (let r = 0; r < n; r++)", "for (let r = 0; r < root; r++)"),
    weak("column-rule-repeats-rows", "noTwo(run(c * n + d, n * n))", "noTwo(run(c * n * n + d, n))"),
    numbering("helper-counts-digits-from-zero", "=> r * n * n + c * n + d;", "=> r * n * n + c * n + d + 1;"),
    decoder("search-starts-at-digit-zero", "run(id(r, c, 1), 1)", "run(id(r, c, 0), 1)"),
  ],
  pairs: [
    ["boxes-slide-by-one", "first-band-of-rows-only"],
    ["column-rule-repeats-rows", "search-starts-at-digit-zero"],
  ],
} satisfies Encoder;
