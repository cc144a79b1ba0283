import { decoder, type Encoder, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_pool.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("pool", "player", [row, col], t),
    box: ({ row, col }, t) => lookUp("pool", "box", [row, col], t),
  }),
  faults: [
    strong("nothing-moves", '[-before, after, pool.id(("player", (i, j), t + 1))]', "[-before, after]"),
    strong("horizon-short", '[-pool.id(("box", (i, j), T))]', '[-pool.id(("box", (i, j), T - 1))]'),
    weak("into-wall-lands-anywhere", "solver.add_clause([-at, -move])", "pass"),
    weak("box-vanishes-at-wall", "solver.add_clause(pushing)", "pass"),
    weak("two-boxes-merge", 'solver.add_clause(pushing + [-pool.id(("box", beyond, t))])', "pass"),
    decoder("emits-waits", "for name in MOVES:", 'for name in [*MOVES, "wait"]:'),
  ],
  pairs: [
    ["nothing-moves", "box-vanishes-at-wall"],
    ["horizon-short", "emits-waits"],
  ],
} satisfies Encoder;
