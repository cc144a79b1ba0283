import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_preconditions.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("var_ids", "man", [row, col], t),
    box: ({ row, col }, t) => lookUp("var_ids", "box", [row, col], t),
  }),
  faults: [
    strong("goal-corners-barred", "if is_corner(cell, floor) and cell not in goals:", "if is_corner(cell, floor):"),
    strong("start-is-not-floor", 'find(grid, ".GBP*+")', 'find(grid, ".GB*")'),
    weak("walks-through-boxes", 'cnf.append([-walk, -var("box", to, t)])', "pass"),
    weak("two-boxes-merge", 'var("box", to, t), -var("box", far, t)]', 'var("box", to, t)]'),
    numbering("steps-share-a-counter", "at_most_one(cnf, actions, t)", 'at_most_one(cnf, actions, "actions")'),
    decoder("sorted-by-cell", "key=lambda key: key[3]", "key=lambda key: key[1]"),
  ],
  pairs: [
    ["goal-corners-barred", "two-boxes-merge"],
    ["walks-through-boxes", "sorted-by-cell"],
  ],
} satisfies Encoder;
