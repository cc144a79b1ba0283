import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban-slot-per-turn.ts"],
  numbering: "functions",
  variables: ({ rows, cols, boxes }) => {
    const perTurn = 4 + rows * cols * (1 + boxes.length);
    return {
      player: ({ row, col }, t) => t * perTurn + 5 + row * cols + col,
      box: ({ row, col }, t, box) => t * perTurn + 5 + (box + 1) * rows * cols + row * cols + col,
    };
  },
  faults: [
    strong("horizon-short", "v.boxVar(horizon, id, cell)", "v.boxVar(horizon - 1, id, cell)"),
    strong("sideways-push-lands-short", "col: cell.col + 2 * right", "col: cell.col + right"),
    weak("into-wall-lands-anywhere", "implies(doing, []);", "// nothing to do at a wall"),
    weak("goal-row-or-column", "a.row === b.row && a.col === b.col", "a.row === b.row || a.col === b.col"),
    numbering("player-overlaps-last-move", "this.perTurn + 5 + cell.row", "this.perTurn + 4 + cell.row"),
    decoder("stops-at-first-wait", "if (!taken) continue;", "if (!taken) break;"),
  ],
  pairs: [
    ["horizon-short", "into-wall-lands-anywhere"],
    ["sideways-push-lands-short", "goal-row-or-column"],
  ],
} satisfies Encoder;
