import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_first_use.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("lit", "at", t, [row, col]),
    box: ({ row, col }, t) => lookUp("lit", "crate", t, [row, col]),
  }),
  faults: [
    strong(
      "every-goal-needs-a-box",
      '[[-lit("crate", T, cell)] for cell in open_cells if cell not in targets]',
      '[[lit("crate", T, cell)] for cell in targets]',
    ),
    strong("push-fills-wrong-cell", "filled[two].append(push)", "filled[one].append(push)"),
    weak("walks-through-boxes", 'clauses.append([-walk, -lit("crate", t, one)])', "pass"),
    weak("pushes-from-anywhere", 'clauses.append([-push, lit("at", t, cell)])', "pass"),
    numbering("push-shares-walk-key", 'lit("push", t, cell, d)', 'lit("walk", t, cell, d)'),
    decoder("pushes-left-out", 'in ("walk", "push")]', '== "walk"]'),
  ],
  pairs: [
    ["every-goal-needs-a-box", "walks-through-boxes"],
    ["push-fills-wrong-cell", "pushes-from-anywhere"],
  ],
} satisfies Encoder;
