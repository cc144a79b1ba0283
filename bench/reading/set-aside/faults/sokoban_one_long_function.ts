import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_one_long_function.py"],
  numbering: "arithmetic",
  variables: ({ rows, cols }) => ({
    player: ({ row, col }, t) => t * (2 * rows * cols + 4) + 5 + 2 * (row * cols + col),
    box: ({ row, col }, t) => t * (2 * rows * cols + 4) + 6 + 2 * (row * cols + col),
  }),
  faults: [
    strong("cannot-go-left", "t * K + 3, t * K + 4, -me", "t * K + 3, -me"),
    strong("nothing-moves", "[-box, box + K, (t + 1) * K + 5 + 2 * (i * m + j)]", "[-box, box + K]"),
    weak("box-may-stay-at-its-start", 'in [".", "P", "B"]:', 'in [".", "P"]:'),
    weak("idle-player-teleports", "cnf.append([t * K + 1, t * K + 2, t * K + 3, t * K + 4, -me, me + K])", "pass"),
    numbering("stride-leaves-out-the-moves", "K = 2 * n * m + 4", "K = 2 * n * m"),
    decoder("letters-in-another-order", '"URDL"[', '"UDLR"['),
  ],
  pairs: [
    ["cannot-go-left", "box-may-stay-at-its-start"],
    ["nothing-moves", "letters-in-another-order"],
  ],
} satisfies Encoder;
