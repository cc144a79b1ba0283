import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban-no-waiting.ts"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("id", `player:${col},${row}:${t}`),
    box: ({ row, col }, t) => lookUp("id", `box:${col},${row}:${t}`),
  }),
  faults: [
    strong("nothing-moves", "-boxAt(p, t), boxAt(p, t + 1), playerAt(p, t + 1));", "-boxAt(p, t), boxAt(p, t + 1));"),
    strong("goals-transposed", "g.col === p.x && g.row === p.y", "g.row === p.x && g.col === p.y"),
    weak("into-wall-lands-anywhere", "cnf.add(moving);", ""),
    weak("no-move-is-chosen", "cnf.add(choices);", ""),
    numbering("box-key-pasted-from-player", "id(`box:", "id(`player:"),
    decoder("first-move-lost", "let t = 0; t < T && !model", "let t = 1; t < T && !model"),
  ],
  pairs: [
    ["goals-transposed", "into-wall-lands-anywhere"],
    ["nothing-moves", "first-move-lost"],
  ],
} satisfies Encoder;
