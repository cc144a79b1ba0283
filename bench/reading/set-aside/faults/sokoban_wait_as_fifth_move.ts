import type { Cell } from "../../../../harness/encoder/types.ts";
import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_wait_as_fifth_move.py"],
  numbering: "mixed",
  variables: ({ rows, cols, horizon }) => {
    const player = ({ row, col }: Cell, t: number) =>
      5 * horizon + ((col + 1) * (rows + 2) + row + 1) * (horizon + 1) + t + 1;
    return { player, box: (cell, t, box) => player(cell, t) + (box + 1) * (rows + 2) * (cols + 2) * (horizon + 1) };
  },
  faults: [
    strong("goal-corners-barred", "if sideways and upright and (x, y) not in self.goals:", "if sideways and upright:"),
    strong(
      "frame-looks-ahead-of-the-box",
      "given + [pusher, B(b, x, y, t + 1)]",
      "given + [P(x + DX[d], y + DY[d], t), B(b, x, y, t + 1)]",
    ),
    weak("no-move-needed", "cnf.append([5 * t + d + 1 for d in range(5)])", "pass"),
    weak(
      "boxes-enter-walls",
      "cnf.extend([[-B(b, x, y, t)] for b in range(count)])",
      "cnf.extend([[-B(b, x, y, t)] for b in range(1, count)])",
    ),
    numbering("width-for-height", "(x * self.height + y)", "(x * self.width + y)"),
    decoder("four-moves-to-a-step", "model[5 * t + d]", "model[4 * t + d]"),
  ],
  pairs: [
    ["goal-corners-barred", "boxes-enter-walls"],
    ["no-move-needed", "width-for-height"],
  ],
} satisfies Encoder;
