import { decoder, type Encoder, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_counter.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("V", t, "me", col, row),
    box: ({ row, col }, t, box) => lookUp("V", t, `box${box}`, col, row),
  }),
  faults: [
    strong(
      "goal-holds-box",
      "if (2 * x - u, 2 * y - v) in squares:",
      "if (2 * x - u, 2 * y - v) in squares and (x, y) not in targets:",
    ),
    strong("pusher-wrong-row", '"me", 2 * x - u, 2 * y - v]', '"me", 2 * x - u, y]'),
    strong("first-goal-only", "for x, y in targets])", "for x, y in targets[:1]])"),
    weak("box-slides", 'rules.append(slid + [V[t - 1, "me", 2 * x - u, 2 * y - v]])', "pass"),
    weak("walks-through-boxes", "in combinations(things, 2):", "in combinations(boxes, 2):"),
    decoder("last-move-lost", "where[t][0]) for t in range(T)]", "where[t][0]) for t in range(T - 1)]"),
  ],
  pairs: [
    ["goal-holds-box", "box-slides"],
    ["pusher-wrong-row", "first-goal-only"],
  ],
} satisfies Encoder;
