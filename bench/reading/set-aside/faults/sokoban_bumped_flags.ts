import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_bumped_flags.py"],
  numbering: "mixed",
  variables: ({ rows, cols, boxes }) => ({
    player: ({ row, col }, t) => (t * (boxes.length + 1) * rows + row) * cols + col + 1,
    box: ({ row, col }, t, box) => ((t * (boxes.length + 1) + box + 1) * rows + row) * cols + col + 1,
  }),
  faults: [
    strong(
      "box-takes-the-goal-of-its-number",
      "lv.T, k) for i, j in goals])",
      "lv.T, k) for i, j in goals[k : k + 1]])",
    ),
    strong("horizon-short", "lv.box(i, j, lv.T, k)", "lv.box(i, j, lv.T - 1, k)"),
    weak("box-moves-untouched", "cnf.append([-bumped, -lv.box(i, j, t, k), lv.player(i, j, t + 1)])", "pass"),
    weak("blocked-box-lands-anywhere", "cnf.append(shoved)", "continue"),
    numbering("height-for-width", "di * lv.w + dj", "di * lv.h + dj"),
    decoder("wait-read-as-right", "elif j2 != j1:", "else:"),
  ],
  pairs: [
    ["horizon-short", "blocked-box-lands-anywhere"],
    ["box-takes-the-goal-of-its-number", "height-for-width"],
  ],
} satisfies Encoder;
