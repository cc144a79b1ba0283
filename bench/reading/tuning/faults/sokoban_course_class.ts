import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_course_class.py"],
  numbering: "functions",
  variables: ({ rows, cols, horizon }) => ({
    player: ({ row, col }, t) => (t * rows + row) * cols + col + 1,
    box: ({ row, col }, t, box) => (((box + 1) * (horizon + 1) + t) * rows + row) * cols + col + 1,
  }),
  faults: [
    strong("start-is-not-floor", 'self.grid[x][y] != "#"', 'self.grid[x][y] in ".GB*"'),
    strong("push-ignores-origin", "clause.append(-self.var_player(x - dx, y - dy, t))", "pass"),
    weak(
      "walled-in-jumps",
      "self.cnf.append([-self.var_player(x, y, t), self.var_player(x, y, t + 1)] + neighbours)",
      "if neighbours: self.cnf.append([-self.var_player(x, y, t), self.var_player(x, y, t + 1)] + neighbours)",
    ),
    weak("boxes-overlap", "range(b1 + 1, self.num_boxes)", "range(b1 + 2, self.num_boxes)"),
    numbering(
      "boxes-start-a-step-early",
      "offset = (self.T + 1) * self.N * self.M",
      "offset = self.T * self.N * self.M",
    ),
    decoder("last-move-lost", "range(encoder.T + 1)", "range(encoder.T)"),
  ],
  pairs: [
    ["push-ignores-origin", "boxes-overlap"],
    ["walled-in-jumps", "boxes-start-a-step-early"],
  ],
} satisfies Encoder;
