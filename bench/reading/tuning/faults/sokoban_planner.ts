import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_planner.py"],
  numbering: "functions",
  variables: ({ rows, cols, horizon }) => {
    const area = (rows + 2) * (cols + 2);
    const worker = (row: number, col: number, t: number) => 5 * horizon + t * area + (row + 1) * (cols + 2) + col + 1;
    return {
      player: ({ row, col }, t) => worker(row, col, t),
      box: ({ row, col }, t, box) => (box + 1) * (horizon + 1) * area + worker(row, col, t),
    };
  },
  faults: [
    strong(
      "start-is-no-floor",
      'if self.map[i + di][j + dj] != "#" else []',
      'if self.map[i + di][j + dj] in ".BG" else []',
    ),
    strong("nothing-moves", "pusher + [self.crate(step + 1, j, i, which)]", "[self.crate(step + 1, j, i, which)]"),
    weak("box-jumps-at-wall", "self.implies(situation + pusher, [])", "pass"),
    weak("boxes-overlap", "self.never_two([self.crate(step, j, i, which) for which in numbers])", "pass"),
    numbering("ranges-overlap", "which * (self.T + 1) * self.area", "which * self.T * self.area"),
    decoder("no-move-right", "for a in range(1, 5):", "for a in range(1, 4):"),
  ],
  pairs: [
    ["start-is-no-floor", "boxes-overlap"],
    ["ranges-overlap", "no-move-right"],
  ],
} satisfies Encoder;
