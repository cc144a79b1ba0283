import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban-names.ts"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("id", `P_${row}_${col}_${t}`),
    box: ({ row, col }, t, box) => lookUp("id", `B_${box}_${row}_${col}_${t}`),
  }),
  faults: [
    strong(
      "own-goal-each",
      "goals.map((goal) => box(k, goal, horizon))",
      "goals.slice(k, k + 1).map((goal) => box(k, goal, horizon))",
    ),
    strong("no-step-left", "if (open(next)) reach", "if (open(next) && dc >= 0) reach"),
    weak("walled-in-jumps", "clauses.push(reach);", "if (reach.length > 2) clauses.push(reach);"),
    weak("box-jumps-at-wall", "if (!open(from)) continue;", "if (!open(from) || !open(to)) continue;"),
    numbering("numbers-repeat", "ids.size + 1", "(ids.size % 100) + 1"),
    decoder("last-move-lost", "let t = 1; t <= horizon", "let t = 1; t < horizon"),
  ],
  pairs: [
    ["no-step-left", "box-jumps-at-wall"],
    ["own-goal-each", "walled-in-jumps"],
  ],
} satisfies Encoder;
