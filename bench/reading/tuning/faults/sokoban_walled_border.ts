import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_walled_border.py"],
  numbering: "functions",
  variables: ({ boxes }) => ({
    player: ({ row, col }, t) => t * (boxes.length + 2) * 200 + (row + 1) * 14 + col + 2,
    box: ({ row, col }, t, box) => (t * (boxes.length + 2) + box + 1) * 200 + (row + 1) * 14 + col + 2,
  }),
  faults: [
    strong(
      "frame-looks-at-old-player",
      "self.var_player(x, y, t + 1), self.var_box(b, x, y, t + 1)])",
      "self.var_player(x, y, t), self.var_box(b, x, y, t + 1)])",
    ),
    strong("horizon-short", "self.var_box(b, gx, gy, self.T)", "self.var_box(b, gx, gy, max(self.T - 1, 0))"),
    weak("bottom-border-open", "for y in range(self.height + 2):", "for y in range(self.height + 1):"),
    weak("no-push-rule-for-right", "for a in range(1, 5):", "for a in range(1, 4):"),
    numbering("rows-of-ten", "return y * 14 + x + 1", "return y * 10 + x + 1"),
    decoder("letters-in-another-order", '{1: "U", 2: "D", 3: "L", 4: "R"}', '{1: "U", 2: "D", 3: "R", 4: "L"}'),
  ],
  pairs: [
    ["horizon-short", "no-push-rule-for-right"],
    ["bottom-border-open", "rows-of-ten"],
  ],
} satisfies Encoder;
