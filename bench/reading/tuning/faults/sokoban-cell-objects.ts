import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban-cell-objects.ts"],
  numbering: "functions",
  variables: ({ rows, cols, horizon }) => ({
    player: ({ row, col }, t) => (col * rows + row) * (horizon + 1) + t + 1,
    box: ({ row, col }, t) => ((cols + col) * rows + row) * (horizon + 1) + t + 1,
  }),
  faults: [
    strong("box-ahead-bars-step", "cnf.add(unless, -boxAt(next, time + 1));", "cnf.add(unless, -boxAt(next, time));"),
    strong(
      "box-lands-too-soon",
      "-boxAt(next, time), boxAt(afterNext, time + 1)",
      "-boxAt(next, time), boxAt(afterNext, time)",
    ),
    weak("box-vanishes-at-wall", "cnf.add(unless, -boxAt(next, time));", ""),
    weak("two-players-at-the-end", "time < steps; time++", "time < puzzle.horizon; time++"),
    numbering("one-step-too-few", "puzzle.rows + cell.row) * steps", "puzzle.rows + cell.row) * puzzle.horizon"),
    decoder("stops-at-first-wait", "if (!taken) continue;", "if (!taken) break;"),
  ],
  pairs: [
    ["box-lands-too-soon", "two-players-at-the-end"],
    ["box-vanishes-at-wall", "stops-at-first-wait"],
  ],
} satisfies Encoder;
