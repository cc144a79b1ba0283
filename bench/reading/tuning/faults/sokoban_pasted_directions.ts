import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_pasted_directions.py"],
  numbering: "functions",
  variables: () => ({
    player: ({ row, col }, t) => 2000 + 225 * t + 15 * (row + 1) + col + 1,
    box: ({ row, col }, t, box) => 50000 * (box + 1) + 225 * t + 15 * (row + 1) + col + 1,
  }),
  faults: [
    strong(
      "left-frame-wrong-neighbour",
      "[-lf, -B(b, x, y, t), P(x, y + 1, t),",
      "[-lf, -B(b, x, y, t), P(x, y - 1, t),",
    ),
    strong("down-push-goes-up", "-P(x - 1, y, t), B(b, x + 1, y, t + 1)]", "-P(x - 1, y, t), B(b, x - 1, y, t + 1)]"),
    weak("boxes-drift-while-waiting", "cnf.append([-s, -B(b, x, y, t), B(b, x, y, t + 1)])", "pass"),
    weak("last-box-needs-no-goal", "range(1, len(self.boxes) + 1)", "range(1, len(self.boxes))"),
    numbering("one-digit-for-the-column", "2000 + 225 * t + 15 * x + y", "2000 + 225 * t + 10 * x + y"),
    decoder("left-read-as-right", 'ans.append("L")', 'ans.append("R")'),
  ],
  pairs: [
    ["left-frame-wrong-neighbour", "last-box-needs-no-goal"],
    ["down-push-goes-up", "one-digit-for-the-column"],
  ],
} satisfies Encoder;
