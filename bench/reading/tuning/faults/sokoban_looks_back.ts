import type { Cell } from "../../../../harness/encoder/types.ts";
import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_looks_back.py"],
  numbering: "functions",
  variables: ({ rows, cols, horizon, boxes }) => {
    const player = ({ row, col }: Cell, t: number) => (row * cols + col) * (horizon + 1) + t + 1;
    const first = rows * cols * (horizon + 1) + 1;
    return { player, box: (cell, t, box) => first + (player(cell, t) - 1) * boxes.length + box };
  },
  faults: [
    strong("no-push-sideways", "self.keeper_var(t, y - dy, x - dx)])", "self.keeper_var(t, y - dy, x)])"),
    strong(
      "every-goal-filled",
      "for y, x in self.targets] for n in self.crates]",
      "for n in self.crates] for y, x in self.targets]",
    ),
    weak("box-slides", "self.cnf.append([-shoved, self.keeper_var(t - 1, y - 2 * dy, x - 2 * dx)])", "pass"),
    weak("walks-through-boxes", "things = [self.keeper_var(t, y, x)] + [", "things = ["),
    numbering("ranges-overlap", "self.width * (self.limit + 1) + (", "self.width * self.limit + ("),
    decoder("last-move-lost", "for t in range(self.limit + 1) for", "for t in range(self.limit) for"),
  ],
  pairs: [
    ["no-push-sideways", "walks-through-boxes"],
    ["every-goal-filled", "last-move-lost"],
  ],
} satisfies Encoder;
