import { decoder, type Encoder, strong, weak } from "../../encoder.ts";

export default {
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
} satisfies Encoder;
