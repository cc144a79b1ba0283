import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_mixed.py"],
  numbering: "mixed",
  variables: ({ rows, cols, horizon }) => ({
    player: ({ row, col }, t) => (t * rows + row) * cols + col + 1,
    box: ({ row, col }, t, box) => (((box + 1) * (horizon + 1) + t) * rows + row) * cols + col + 1,
  }),
  faults: [
    strong("no-push-up", "if d == 4 or (r - dr", "if d in (0, 4) or (r - dr"),
    strong("push-wrong-neighbour", "k * layer + pos(time + 1, c + dc, r + dr)", "k * layer + pos(time + 1, c + dc, r)"),
    weak(
      "box-slides",
      "formula.append([-crate, -move, behind, stays])",
      "formula.append([-crate, -move, behind, stays, crate])",
    ),
    weak("first-box-alone-on-goal", "\n    for k in range(1, len(crates) + 1):", "\n    for k in range(1, 2):"),
    numbering("rows-by-height", "(row - 1) * width + col", "(row - 1) * height + col"),
    decoder("letters-swapped", "NAMES[v % 5]", '"DULRW"[v % 5]'),
  ],
  pairs: [
    ["no-push-up", "first-box-alone-on-goal"],
    ["box-slides", "letters-swapped"],
  ],
} satisfies Encoder;
