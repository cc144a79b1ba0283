import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_string_ids.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("vpool", `K${row},${col}@${t}`),
    box: ({ row, col }, t) => lookUp("vpool", `B${row},${col}@${t}`),
  }),
  faults: [
    strong(
      "box-never-leaves-a-goal",
      "yield [-box(sq, t), box(sq, t + 1), keeper(sq, t + 1)]",
      "yield [-box(sq, t), box(sq, t + 1)] + ([] if sq in level.goals else [keeper(sq, t + 1)])",
    ),
    strong("landing-must-stay-empty", "yield [*unless, -box(far, t)]", "yield [*unless, -box(far, t + 1)]"),
    weak("box-lost-at-a-wall", "yield unless", "pass"),
    weak(
      "boxes-need-only-leave-their-starts",
      "for sq in level.ground if sq not in level.goals",
      "for sq in level.boxes if sq not in level.goals",
    ),
    numbering("box-name-repeats-the-row", 'f"B{sq[0]},{sq[1]}@{t}"', 'f"B{sq[0]},{sq[0]}@{t}"'),
    decoder("difference-reversed", "now[0] - last[0], now[1] - last[1]", "last[0] - now[0], last[1] - now[1]"),
  ],
  pairs: [
    ["box-never-leaves-a-goal", "box-lost-at-a-wall"],
    ["landing-must-stay-empty", "difference-reversed"],
  ],
} satisfies Encoder;
