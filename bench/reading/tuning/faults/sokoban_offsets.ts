import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_offsets.py"],
  numbering: "arithmetic",
  variables: ({ rows, cols, horizon }) => ({
    player: ({ row, col }, t) => (row * cols + col) * (horizon + 1) + t + 1,
    box: ({ row, col }, t) => ((rows + row) * cols + col) * (horizon + 1) + t + 1,
  }),
  faults: [
    strong("frame-looks-at-the-old-step", "[-(OFF + x), OFF + x + 1, x + 1]", "[-(OFF + x), OFF + x + 1, x]"),
    strong("horizon-short", "(i * w + j) * S + T + 1)]", "(i * w + j) * S + T)]"),
    weak(
      "walled-in-player-jumps",
      "clauses.append([-((i * w + j) * S + t + 1), (i * w + j) * S + t + 2] + nb)",
      "if nb: clauses.append([-((i * w + j) * S + t + 1), (i * w + j) * S + t + 2] + nb)",
    ),
    weak("box-vanishes-at-wall", "clauses.append(cond)", "continue"),
    numbering("height-for-width", "cond + [OFF + (c * w + d) * S + t + 2]", "cond + [OFF + (c * h + d) * S + t + 2]"),
    decoder("model-indexed-from-one", "model[(ni * w + nj) * S + t] > 0", "model[(ni * w + nj) * S + t + 1] > 0"),
  ],
  pairs: [
    ["horizon-short", "walled-in-player-jumps"],
    ["box-vanishes-at-wall", "height-for-width"],
  ],
} satisfies Encoder;
