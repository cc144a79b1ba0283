import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_labelled_boxes.py"],
  numbering: "functions",
  variables: ({ rows, cols, horizon, boxes }) => ({
    player: ({ row, col }, t) => (t * rows + row) * cols + col + 1,
    box: ({ row, col }, t, box) => ((horizon + 1 + t * boxes.length + box) * rows + row) * cols + col + 1,
  }),
  faults: [
    strong(
      "every-goal-needs-a-box",
      "for gx, gy in self.goals] for b in ids]",
      "for b in ids] for gx, gy in self.goals]",
    ),
    strong("first-row-is-off-the-board", "return 0 <= x < self.N", "return 0 < x < self.N"),
    weak("pusher-not-behind", "self.cnf.append(moved + [self.var_player(x - dx, y - dy, t)])", "pass"),
    weak("boxes-overlap", "range(b1 + 1, self.num_boxes)", "range(b1 + 2, self.num_boxes)"),
    numbering("boxes-start-a-step-early", "offset = (self.T + 1) * self.N", "offset = self.T * self.N"),
    decoder("last-move-lost", "for t in range(encoder.T + 1):", "for t in range(encoder.T):"),
  ],
  pairs: [
    ["every-goal-needs-a-box", "pusher-not-behind"],
    ["boxes-overlap", "last-move-lost"],
  ],
} satisfies Encoder;
