import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban-layers.ts"],
  numbering: "mixed",
  variables: ({ rows, cols, horizon }) => ({
    player: ({ row, col }, t) => 1 + row + rows * (col + cols * t),
    box: ({ row, col }, t) => 1 + row + rows * (col + cols * (t + horizon + 1)),
  }),
  faults: [
    strong("every-goal-filled", "if (!goals.some(here)) this.cnf.add(-(", "if (goals.some(here)) this.cnf.add(+("),
    strong(
      "push-looks-at-wrong-step",
      "-(this.at(c - dc, r - dr, time) + shift)",
      "-(this.at(c - dc, r - dr, time + 1) + shift)",
    ),
    weak("walled-in-jumps", "cnf.add(-was, is, ...", "if (ways.length > 0) cnf.add(-was, is, ..."),
    weak("box-vanishes-at-wall", "} else cnf.add(shove);", "}"),
    numbering(
      "rows-and-columns-swapped",
      "this.puzzle.rows * (c + this.puzzle.cols * time)",
      "this.puzzle.cols * (c + this.puzzle.rows * time)",
    ),
    decoder("numbers-differ", "this.at(col + dc, row + dr, time)", "this.at(row + dr, col + dc, time)"),
  ],
  pairs: [
    ["every-goal-filled", "walled-in-jumps"],
    ["rows-and-columns-swapped", "box-vanishes-at-wall"],
  ],
} satisfies Encoder;
