import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_written_out.py"],
  numbering: "arithmetic",
  variables: ({ cols }) => ({
    player: ({ row, col }, t) => 100000 + 200 * t + row * cols + col,
    box: ({ row, col }, t) => 200000 + 200 * t + row * cols + col,
  }),
  faults: [
    strong("push-left-wrong-sign", "c + [-(200000 + 200 * t + left[s])]", "c + [200000 + 200 * t + left[s]]"),
    strong("first-square-out-of-reach", "if n != -1:", "if n > 0:"),
    weak("wraps-round-the-edge", "if s % w != w - 1 and s + 1 in ok", "if s + 1 in ok"),
    weak(
      "last-step-has-no-push-rule",
      'for t in range(T):\n        for s in ok:\n            # "there',
      'for t in range(T - 1):\n        for s in ok:\n            # "there',
    ),
    numbering("one-stride-differs", "200000 + 200 * (t + 1) + down[s]", "200000 + 100 * (t + 1) + down[s]"),
    decoder("height-for-width", "if diff == w:", "if diff == h:"),
  ],
  pairs: [
    ["push-left-wrong-sign", "last-step-has-no-push-rule"],
    ["wraps-round-the-edge", "height-for-width"],
  ],
} satisfies Encoder;
