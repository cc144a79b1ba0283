import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_pushed_flags.py"],
  numbering: "mixed",
  variables: ({ rows, cols, horizon }) => ({
    player: ({ row, col }, t) => (t * (rows + 2) + row + 1) * (cols + 2) + col + 2,
    box: ({ row, col }, t, box) => (((box + 1) * (horizon + 1) + t) * (rows + 2) + row + 1) * (cols + 2) + col + 2,
  }),
  faults: [
    strong("horizon-short", "self.horizon * self.area + g + 1", "(self.horizon - 1) * self.area + g + 1"),
    strong("box-comes-from-ahead", "now + p - step", "now + p + step"),
    weak("box-slides-unpushed", "self.add(-(now + p), -pushed, self.player(t + 1, p))", "pass"),
    weak("neighbouring-boxes-overlap", "for j in range(1, k):", "for j in range(1, k - 1):"),
    numbering("flags-overlap-the-waits", "self.action_base + 5 * horizon", "self.action_base + 4 * horizon"),
    decoder("model-indexed-from-one", "a * self.horizon + t] > 0", "a * self.horizon + t + 1] > 0"),
  ],
  pairs: [
    ["horizon-short", "neighbouring-boxes-overlap"],
    ["box-slides-unpushed", "flags-overlap-the-waits"],
  ],
} satisfies Encoder;
