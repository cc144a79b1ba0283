import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_move_selectors.py"],
  numbering: "functions",
  variables: ({ rows, cols, horizon, boxes }) => ({
    player: ({ row, col }, t) => 5 * horizon + (t * rows + row) * cols + col + 1,
    box: ({ row, col }, t, box) => 5 * horizon + ((horizon + 1 + t * boxes.length + box) * rows + row) * cols + col + 1,
  }),
  faults: [
    strong("start-is-not-floor", 'if grid[x][y] != "#":', 'if grid[x][y] in ".BG":'),
    strong(
      "box-stays-on-a-goal",
      "stay + [self.var_player(x, y, t + 1)]",
      "stay if (x, y) in self.goals else stay + [self.var_player(x, y, t + 1)]",
    ),
    weak("into-wall-lands-anywhere", "self.cnf.append([-here, -self.var_move(d, t)])", "continue"),
    weak("boxes-overlap-at-the-end", "for t in range(1, self.T + 1):", "for t in range(1, self.T):"),
    numbering("boxes-start-a-step-early", "(self.T + 1) * self.N * self.M", "self.T * self.N * self.M"),
    decoder("emits-waits", 'for d in ["U", "D", "L", "R"]:', "for d in DIRS:"),
  ],
  pairs: [
    ["box-stays-on-a-goal", "into-wall-lands-anywhere"],
    ["boxes-overlap-at-the-end", "emits-waits"],
  ],
} satisfies Encoder;
