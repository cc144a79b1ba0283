import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_var_methods.py"],
  numbering: "functions",
  variables: ({ rows, cols, horizon }) => ({
    player: ({ row, col }, t) => t * rows * cols + row * cols + col + 1,
    box: ({ row, col }, t, box) => ((box + 1) * (horizon + 1) + t) * rows * cols + row * cols + col + 1,
  }),
  faults: [
    strong("start-is-not-floor", 'return self.grid[x][y] != "#"', 'return self.grid[x][y] in (".", "B", "G", "*")'),
    strong(
      "push-guard-swaps-offsets",
      "if self.is_free(x + dx, y + dy):\n                            clause",
      "if self.is_free(x + dy, y + dx):\n                            clause",
    ),
    weak("neighbouring-boxes-overlap", "range(b1 + 1, self.num_boxes)", "range(b1 + 2, self.num_boxes)"),
    weak("only-first-box-stays", "stays = self.var_box(b, x, y, t + 1)", "stays = self.var_box(0, x, y, t + 1)"),
    numbering(
      "boxes-start-a-step-early",
      "offset = (self.T + 1) * self.N * self.M",
      "offset = self.T * self.N * self.M",
    ),
    decoder("last-step-unread", "for t in range(encoder.T + 1):", "for t in range(encoder.T):"),
  ],
  pairs: [
    ["start-is-not-floor", "neighbouring-boxes-overlap"],
    ["push-guard-swaps-offsets", "last-step-unread"],
  ],
} satisfies Encoder;
