import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_strides.py"],
  numbering: "arithmetic",
  variables: ({ cols, horizon }) => ({
    player: ({ row, col }, t) => 2 * ((row * cols + col) * (horizon + 1) + t) + 1,
    box: ({ row, col }, t) => 2 * ((row * cols + col) * (horizon + 1) + t) + 2,
  }),
  faults: [
    strong("horizon-short", "K + 2 * T + 2)", "K + 2 * T)"),
    strong("one-direction-barred", "p - 2 * s])", "p - 2 * s if d != 1 else p - s])"),
    weak("into-wall-lands-anywhere", "cnf.append([-p, -(M + 4 * t + d)])", "pass"),
    weak("box-vanishes", "cnf.append([-(p + 1), p + 3, p + 2])", "pass"),
    numbering("moves-on-last-cell", "M = n * m * K + 1", "M = (n * m - 1) * K + 1"),
    decoder("letters-swapped", '"RLDU"', '"RLUD"'),
  ],
  pairs: [
    ["one-direction-barred", "into-wall-lands-anywhere"],
    ["horizon-short", "letters-swapped"],
  ],
} satisfies Encoder;
