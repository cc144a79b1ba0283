import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_positions_only.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("reg", "man", col, row, t),
    box: ({ row, col }, t, box) => lookUp("reg", `box${box}`, col, row, t),
  }),
  faults: [
    strong("boxes-must-keep-moving", "for to in [(x, y), *exits]]", "for to in exits]"),
    strong("man-is-behind-after-the-push", '("man", *behind, t)', '("man", *behind, t + 1)'),
    weak("push-from-any-side", 'yield moved + [reg.id(("man", *behind, t))]', "pass"),
    weak("walks-through-boxes", "combinations(starts, 2)", "combinations(boxes, 2)"),
    numbering("goal-key-has-time-first", "(box, *goal, T)", "(box, T, *goal)"),
    decoder("reads-x-as-the-row", "(fact[3], fact[1], fact[2])", "(fact[3], fact[2], fact[1])"),
  ],
  pairs: [
    ["boxes-must-keep-moving", "push-from-any-side"],
    ["walks-through-boxes", "reads-x-as-the-row"],
  ],
} satisfies Encoder;
