import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_decimal_fields.py"],
  numbering: "arithmetic",
  variables: () => ({
    player: ({ row, col }, t) => 100000 * t + 100 * (row + 1) + col + 1,
    box: ({ row, col }, t, box) => 100000 * t + 10000 * (box + 1) + 100 * (row + 1) + col + 1,
  }),
  faults: [
    strong("no-push-left", "10000 * o + s - 1])", "10000 * o + s])"),
    strong("no-step-up", "for e in (0, -100, 100, -1, 1)", "for e in (0, 100, -1, 1)"),
    weak("boxes-overlap", "for q in range(o + 1, k):", "for q in range(o + 1, k if o == 0 else 0):"),
    weak(
      "pushed-down-lands-anywhere",
      "f.append(hit + [-(100000 * t + s - 100), 100000 * (t + 1) + 10000 * o + s + 100])",
      "pass",
    ),
    numbering("goal-lacks-a-zero", "[100000 * T + 10000 * o", "[10000 * T + 10000 * o"),
    decoder("up-for-down", '"U" if change < 0 else "D"', '"D" if change < 0 else "U"'),
  ],
  pairs: [
    ["no-push-left", "boxes-overlap"],
    ["no-step-up", "up-for-down"],
  ],
} satisfies Encoder;
