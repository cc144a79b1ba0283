import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban-key-presses.js"],
  numbering: "functions",
  variables: ({ rows, cols, horizon }) => ({
    player: ({ row, col }, t) => 1 + t + (horizon + 1) * (col + cols * row),
    box: ({ row, col }, t) => 1 + t + (horizon + 1) * (col + cols * (rows + row)),
  }),
  faults: [
    strong("first-column-is-a-wall", "col >= 0 && col < cols", "col > 0 && col < cols"),
    strong(
      "each-goal-needs-a-box",
      "if (!among(puzzle.goals, spot)) clauses.push([-boxVar(horizon, spot)]);",
      "if (among(puzzle.goals, spot)) clauses.push([boxVar(horizon, spot)]);",
    ),
    weak("box-vanishes-at-wall", "implies(shoving);", "return;"),
    weak(
      "box-is-trampled",
      "implies([...going, boxVar(turn, next)], shove);",
      "implies([...going, boxVar(turn + 1, next)], shove);",
    ),
    numbering("rows-for-columns", "(col + cols * row)", "(col + rows * row)"),
    decoder("first-turn-skipped", "let i = 0; i < horizon", "let i = 1; i < horizon"),
  ],
  pairs: [
    ["first-column-is-a-wall", "box-vanishes-at-wall"],
    ["each-goal-needs-a-box", "rows-for-columns"],
  ],
} satisfies Encoder;
