import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_partly_inline.py"],
  numbering: "mixed",
  variables: ({ rows, cols, boxes }) => ({
    player: ({ row, col }, t) => (t * (boxes.length + 1) * rows + row) * cols + col + 1,
    box: ({ row, col }, t, box) => ((t * (boxes.length + 1) + box + 1) * rows + row) * cols + col + 1,
  }),
  faults: [
    strong("width-bounds-the-rows", "row < self.height - 1", "row < self.width - 1"),
    strong("box-never-leaves-a-goal", "if r is not None:", "if r is not None and q not in level.targets:"),
    weak(
      "box-is-doubled",
      "exactly_one(cnf, [t * frame + (k + 1) * size + p + 1 for p in level.open])",
      "cnf.append([t * frame + (k + 1) * size + p + 1 for p in level.open])",
    ),
    weak("wraps-round-the-edge", 'direction == "R" and col < self.width - 1', 'direction == "R" and col < self.width'),
    numbering("helpers-overlap-the-last-frame", "cnf.nv = (T + 1) * frame", "cnf.nv = T * frame"),
    decoder(
      "steps-read-backwards",
      "level.neighbour(where[t], d) == where[t + 1]",
      "level.neighbour(where[t + 1], d) == where[t]",
    ),
  ],
  pairs: [
    ["box-never-leaves-a-goal", "wraps-round-the-edge"],
    ["width-bounds-the-rows", "steps-read-backwards"],
  ],
} satisfies Encoder;
