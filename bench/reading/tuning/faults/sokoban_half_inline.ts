import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_half_inline.py"],
  numbering: "mixed",
  variables: ({ rows, cols, boxes }) => ({
    player: ({ row, col }, t) => 1000 + (t * (boxes.length + 1) * rows + row) * cols + col,
    box: ({ row, col }, t, box) => 1000 + ((t * (boxes.length + 1) + box + 1) * rows + row) * cols + col,
  }),
  faults: [
    strong(
      "boxes-never-move",
      "[-X(t, r, c, k), X(t + 1, r, c, k), P(t + 1, r, c)]",
      "[-X(t, r, c, k), X(t + 1, r, c, k)]",
    ),
    strong("goal-a-step-early", "[X(T, r, c, k) for r, c in goals]", "[X(max(T - 1, 0), r, c, k) for r, c in goals]"),
    weak("into-wall-lands-anywhere", "cnf.append([-P(t, r, c), -(4 * t + d + 1)])", "continue"),
    weak(
      "box-doubled",
      "at_most_one(cnf, [X(t, r, c, k) for r, c in spots])",
      "cnf.append([X(t, r, c, k) for r, c in spots])",
    ),
    numbering("box-rows-by-height", "k + 1) * R * C + r * C + c", "k + 1) * R * C + r * R + c"),
    decoder("numbers-differ", "letters[(v - 1) % 4]", "letters[v % 4]"),
  ],
  pairs: [
    ["boxes-never-move", "into-wall-lands-anywhere"],
    ["box-doubled", "box-rows-by-height"],
  ],
} satisfies Encoder;
