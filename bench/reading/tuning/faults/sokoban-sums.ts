import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban-sums.js"],
  numbering: "arithmetic",
  variables: ({ rows, cols }) => ({
    player: ({ row, col }, t) => t * (2 * rows * cols + 4) + row * cols + col + 1,
    box: ({ row, col }, t) => t * (2 * rows * cols + 4) + (rows + row) * cols + col + 1,
  }),
  faults: [
    strong("nothing-moves", "[-(now + n + i), next + n + i, next + i]", "[-(now + n + i), next + n + i]"),
    strong("pusher-wrong-cell", "[...arrives, now + i - 2 * step]", "[...arrives, now + i - step]"),
    weak("into-wall-lands-anywhere", "cnf.push([-(now + i), -moves[d]]);", ""),
    weak("box-vanishes-at-wall", "} else cnf.push(pushes);", "}"),
    numbering("block-too-short", "2 * n + 4;", "2 * n + 3;"),
    decoder("numbers-differ", "t * block + 2 * n + d + 1", "t * block + 2 * n + d"),
  ],
  pairs: [
    ["pusher-wrong-cell", "into-wall-lands-anywhere"],
    ["box-vanishes-at-wall", "numbers-differ"],
  ],
} satisfies Encoder;
