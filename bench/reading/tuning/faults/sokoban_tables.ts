import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_tables.py", "level_tables.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("self.man", t, row, col),
    box: ({ row, col }, t) => lookUp("self.crate", t, row, col),
  }),
  faults: [
    strong(
      "every-goal-filled",
      "[[-level.crate[T][cell]] for cell in level.floor if cell not in level.goals]",
      "[[level.crate[T][cell]] for cell in level.goals]",
    ),
    strong("two-neighbours-only", "in level.around(cell)]", "in level.around(cell)[:2]]"),
    weak("box-vanishes", "yield [-crate[t][cell], man[t + 1][cell], crate[t + 1][cell]]", "pass"),
    weak("two-boxes-merge", "yield [*push, -crate[t][front]]", "pass"),
    numbering("ranges-overlap", "count + t * len", "count + (t - 1) * len"),
    decoder("plan-backwards", "if shifted(a, step, 1) == b]", "if shifted(b, step, 1) == a]"),
  ],
  pairs: [
    ["every-goal-filled", "two-neighbours-only"],
    ["two-boxes-merge", "plan-backwards"],
  ],
} satisfies Encoder;
