import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_boxes_by_index.py"],
  numbering: "functions",
  variables: ({ rows, cols, horizon }) => ({
    player: ({ row, col }, t) => (t * rows + row) * cols + col + 1,
    box: ({ row, col }, t, box) => (((box + 1) * (horizon + 1) + t) * rows + row) * cols + col + 1,
  }),
  faults: [
    strong("start-is-not-floor", 'if ch != "#":', 'if ch in ".BG*":'),
    strong("frame-looks-at-the-old-step", "stays, self.var_player(t + 1, x, y)]", "stays, self.var_player(t, x, y)]"),
    weak(
      "last-step-may-stack-boxes",
      "for t in range(1, self.T + 1):\n            for b",
      "for t in range(1, self.T):\n            for b",
    ),
    weak(
      "push-lands-on-any-side",
      "clause.append(self.var_box(t + 1, b, nx, ny))",
      "clause.extend(self.var_box(t + 1, b, i, j) for i, j in self.around(x, y))",
    ),
    numbering("ranges-overlap-by-a-step", "layer = b * (self.T + 1) + t", "layer = b * self.T + t"),
    decoder("last-move-dropped", "range(1, encoder.T + 1)", "range(1, encoder.T)"),
  ],
  pairs: [
    ["start-is-not-floor", "push-lands-on-any-side"],
    ["last-step-may-stack-boxes", "last-move-dropped"],
  ],
} satisfies Encoder;
