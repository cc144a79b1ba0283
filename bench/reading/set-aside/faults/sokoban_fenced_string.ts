import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_fenced_string.py"],
  numbering: "arithmetic",
  variables: ({ rows, cols }) => ({
    player: ({ row, col }, t) => 2 * ((t * (rows + 2) + row + 1) * (cols + 2) + col + 1) + 1,
    box: ({ row, col }, t) => 2 * ((t * (rows + 2) + row + 1) * (cols + 2) + col + 1) + 2,
  }),
  faults: [
    strong("no-push-to-the-left", "(i - W, i + W, i - 1, i + 1)", "(i - W, i + W, i - 1, i - 1)"),
    strong(
      "landing-empty-after-the-push",
      "[-(2 * (t * L + i + 2 * d) + 2)]",
      "[-(2 * ((t + 1) * L + i + 2 * d) + 2)]",
    ),
    weak("box-enters-wall", "f.append([-(2 * (t * L + i) + 2)])", "pass"),
    weak("box-may-end-on-the-start", 'if board[i] in ".PB":', 'if board[i] in ".B":'),
    numbering("goal-uses-width-for-length", "2 * (T * L + i) + 2", "2 * (T * W + i) + 2"),
    decoder("first-move-dropped", "range(1, len(path))", "range(2, len(path))"),
  ],
  pairs: [
    ["no-push-to-the-left", "box-enters-wall"],
    ["box-may-end-on-the-start", "first-move-dropped"],
  ],
} satisfies Encoder;
