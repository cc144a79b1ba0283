import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_rule_per_method.py"],
  numbering: "functions",
  variables: ({ rows, cols, horizon }) => {
    const area = (rows + 2) * (cols + 2);
    return {
      player: ({ row, col }, t) => 1 + t * area + (row + 1) * (cols + 2) + col + 1,
      box: ({ row, col }, t, box) => 1 + ((box + 1) * (horizon + 1) + t) * area + (row + 1) * (cols + 2) + col + 1,
    };
  },
  faults: [
    strong(
      "every-goal-needs-a-box",
      "for r, c in self.goals] for b in self.ids]",
      "for b in self.ids] for r, c in self.goals]",
    ),
    strong("push-whoever-stands-behind", "-was_behind, -steps_in, lands]", "-was_behind, lands]"),
    weak(
      "last-box-doubled",
      "spots = [self.var_box(t, r, c, b) for r, c in self.floor]",
      "spots = [self.var_box(t, r, c, 1) for r, c in self.floor]",
    ),
    weak("last-step-has-no-invariants", "for t in range(self.T + 1):", "for t in range(self.T):"),
    numbering("boxes-start-a-step-early", "before = b * (self.T + 1) *", "before = b * self.T *"),
    decoder("last-position-unread", "for t in range(house.T + 1)", "for t in range(house.T)"),
  ],
  pairs: [
    ["every-goal-needs-a-box", "last-box-doubled"],
    ["push-whoever-stands-behind", "last-position-unread"],
  ],
} satisfies Encoder;
