import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sudoku",
  files: ["sudoku-pairs-of-cells.js"],
  numbering: "arithmetic",
  variables:
    () =>
    ({ row, col }, digit) =>
      row * 81 + col * 9 + digit,
  faults: [
    strong("band-or-stack", "(sameBand && sameStack)", "sameBand || sameStack"),
    strong("no-cell-takes-a-nine", "for (let d = 1; d <= 9; d++) some.push", "for (let d = 1; d < 9; d++) some.push"),
    weak("division-not-rounded", "Math.floor(a / 27) === Math.floor(b / 27)", "a / 27 === b / 27"),
    weak("given-ones-ignored", "if (given > 0)", "if (given > 1)"),
    numbering("givens-by-tens", "clauses.push([i * 9 + given])", "clauses.push([i * 10 + given])"),
    decoder("nine-read-as-zero", "((v - 1) % 9) + 1", "v % 9"),
  ],
  pairs: [
    ["no-cell-takes-a-nine", "given-ones-ignored"],
    ["division-not-rounded", "nine-read-as-zero"],
  ],
} satisfies Encoder;
