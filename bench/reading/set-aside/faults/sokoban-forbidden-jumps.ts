import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban-forbidden-jumps.ts"],
  numbering: "functions",
  variables: ({ rows, cols, horizon }) => ({
    player: ({ row, col }, t) => (col * rows + row) * (horizon + 1) + t + 1,
    box: ({ row, col }, t) => ((cols + col) * rows + row) * (horizon + 1) + t + 1,
  }),
  faults: [
    strong(
      "player-kept-off-the-old-box",
      "never(playerVar(cell, time), boxVar(cell, time));",
      "never(playerVar(cell, time), boxVar(cell, time - 1));",
    ),
    strong(
      "no-push-onto-the-first-row-or-column",
      "!among(floor, landing);",
      "landing.row <= 0 || landing.col <= 0 || !among(floor, landing);",
    ),
    weak(
      "moves-diagonally",
      "distance(from, cell) > 1",
      "Math.abs(from.row - cell.row) > 1 || Math.abs(from.col - cell.col) > 1",
    ),
    weak(
      "first-step-teleports",
      "for (let time = 0; time < horizon; time++) never(",
      "for (let time = 1; time < horizon; time++) never(",
    ),
    numbering("width-for-height", "cell.col * rows + cell.row", "cell.col * cols + cell.row"),
    decoder("arguments-swapped", "moveBetween(last, current)", "moveBetween(current, last)"),
  ],
  pairs: [
    ["player-kept-off-the-old-box", "moves-diagonally"],
    ["first-step-teleports", "width-for-height"],
  ],
} satisfies Encoder;
