import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_time_major_sums.py"],
  numbering: "arithmetic",
  variables: ({ rows, cols, boxes }) => ({
    player: ({ row, col }, t) => t * (boxes.length + 1) * rows * cols + row * cols + col + 1,
    box: ({ row, col }, t, box) => (t * (boxes.length + 1) + box + 1) * rows * cols + row * cols + col + 1,
  }),
  faults: [
    strong("corner-unreachable-from-below", "if s >= m:", "if s > m:"),
    strong("player-follows-a-step-early", "f.append(went + [t * F + s + 1])", "f.append(went + [(t - 1) * F + s + 1])"),
    weak("box-slides-unpushed", "f.append(went + [(t - 1) * F + back + 1])", "pass"),
    weak("next-box-skipped", "for j in range(k + 1, nb):", "for j in range(k + 2, nb):"),
    numbering("step-block-too-small", "F = A * (nb + 1)", "F = A * nb + 1"),
    decoder("height-for-width", "if diff == m:", "if diff == n:"),
  ],
  pairs: [
    ["corner-unreachable-from-below", "box-slides-unpushed"],
    ["next-box-skipped", "height-for-width"],
  ],
} satisfies Encoder;
