import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_flat_offsets.py"],
  numbering: "arithmetic",
  variables: ({ rows, cols, horizon }) => ({
    player: ({ row, col }, t) => 1 + (t * rows + row) * cols + col,
    box: ({ row, col }, t) => 1 + ((horizon + 1 + t) * rows + row) * cols + col,
  }),
  faults: [
    strong("no-step-into-first-column", "k % w > 0", "k % w > 1"),
    strong("pusher-wrong-cell", "1 + t * S + adj[n][d]", "1 + t * S + n"),
    weak("wraps-round-the-right-edge", "k % w < w - 1", "k + 1 < S"),
    weak("boxes-merge", "f.append(pre + [-(B + t * S + far)])", "pass"),
    numbering("ranges-overlap", "B = 1 + (T + 1) * S", "B = 1 + T * S"),
    decoder("letters-out-of-order", '"UDLR"[', '"LRUD"['),
  ],
  pairs: [
    ["no-step-into-first-column", "boxes-merge"],
    ["wraps-round-the-right-edge", "letters-out-of-order"],
  ],
} satisfies Encoder;
