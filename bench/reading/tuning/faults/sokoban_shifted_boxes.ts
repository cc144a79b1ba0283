import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_shifted_boxes.py"],
  numbering: "mixed",
  variables: ({ rows, cols, horizon }) => ({
    player: ({ row, col }, t) => (row * cols + col) * (horizon + 1) + t + 1,
    box: ({ row, col }, t) => ((rows + row) * cols + col) * (horizon + 1) + t + 1,
  }),
  faults: [
    strong("goal-corners-barred", 'if corner and grid[r][c] in ".PB":', "if corner:"),
    strong(
      "pusher-at-wrong-time",
      "reasons.append(at(r - 2 * drow[d], c - 2 * dcol[d], time))",
      "reasons.append(at(r - 2 * drow[d], c - 2 * dcol[d], time + 1))",
    ),
    weak("into-wall-lands-anywhere", "f.append(notThis)", "pass"),
    weak("two-boxes-merge", "f.append(notThis + [noBox, -(at(r2, c2, time) + SHIFT)])", "pass"),
    numbering("rows-for-columns", "(r * nCols + c) * (T + 1)", "(r * nRows + c) * (T + 1)"),
    decoder("first-move-variable-skipped", "if v >= MOVE)", "if v > MOVE)"),
  ],
  pairs: [
    ["goal-corners-barred", "into-wall-lands-anywhere"],
    ["two-boxes-merge", "rows-for-columns"],
  ],
} satisfies Encoder;
