import type { Cell } from "../../../../harness/encoder/types.ts";
import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban-floor-graph.ts"],
  numbering: "mixed",
  variables: ({ walls }) => {
    const floor = walls.flatMap((line, row) => line.flatMap((wall, col) => (wall ? [] : `${row},${col}`)));
    const from = (first: number) => (cell: Cell, t: number) => {
      const node = floor.indexOf(`${cell.row},${cell.col}`);
      return node < 0 ? undefined : t * (2 * floor.length + 5) + first + node;
    };
    return { player: from(1), box: from(floor.length + 1) };
  },
  faults: [
    strong("every-goal-filled", "if (!stores.includes(v)) cnf.add(-(", "cnf.add((stores.includes(v) ? 1 : -1) * ("),
    strong("nothing-moves", "next + v, stands(v, time + 1));", "next + v);"),
    weak("into-wall-lands-anywhere", "else cnf.add(-stands(v, time), -goes(way, time));", "else continue;"),
    weak("two-boxes-merge", "if (far >= 0) cnf.add(shove, -(now + far));", "if (far < 0) continue;"),
    numbering("frames-overlap", "const frame = 2 * n + 5;", "const frame = 2 * n + 4;"),
    decoder("first-move-lost", "[] = [];\n      for (let time = 0;", "[] = [];\n      for (let time = 1;"),
  ],
  pairs: [
    ["every-goal-filled", "into-wall-lands-anywhere"],
    ["two-boxes-merge", "first-move-lost"],
  ],
} satisfies Encoder;
