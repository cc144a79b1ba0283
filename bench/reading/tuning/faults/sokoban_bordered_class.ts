import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_bordered_class.py"],
  numbering: "functions",
  variables: ({ horizon }) => ({
    player: ({ row, col }, t) => t * 256 + (row + 1) * 16 + col + 1,
    box: ({ row, col }, t, box) => ((box + 1) * (horizon + 1) + t) * 256 + (row + 1) * 16 + col + 1,
  }),
  faults: [
    strong(
      "box-never-leaves-goal",
      'if self.board[nx][ny] == "#":',
      'if self.board[nx][ny] == "#" or (x, y) in self.goals:',
    ),
    strong(
      "frame-wrong-neighbour",
      "appears + [self.var_player(x - dx, y - dy, t + 1)]",
      "appears + [self.var_player(x - dx, y + dy, t + 1)]",
    ),
    weak("last-box-overlaps", "for b in range(1, len(self.boxes) + 1):", "for b in range(1, len(self.boxes)):"),
    weak("no-move-needed", "self.cnf.append([self.var_move(a, t) for a in range(5)])", "pass"),
    numbering("player-rows-of-ten", "return t * 256 + x * 16 + y", "return t * 256 + x * 10 + y"),
    decoder("emits-waits", "for a in range(4):", "for a in range(5):"),
  ],
  pairs: [
    ["box-never-leaves-goal", "last-box-overlaps"],
    ["frame-wrong-neighbour", "emits-waits"],
  ],
} satisfies Encoder;
