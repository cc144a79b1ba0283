import type { Cell } from "../../../../harness/encoder/types.ts";
import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_implications.py"],
  numbering: "functions",
  variables: ({ rows, cols }) => {
    const slot = ({ row, col }: Cell, t: number) => (t * (cols + 2) + col + 1) * (rows + 2) + row + 1;
    return { player: (cell, t) => 2 * slot(cell, t) + 1, box: (cell, t) => 2 * slot(cell, t) + 2 };
  },
  faults: [
    strong("push-looks-at-wrong-step", "[-cargo(z + d, turn)]", "[-cargo(z + d, turn + 1)]"),
    strong(
      "goal-holds-box",
      "[cargo(z, turn), -hero(z, turn + 1)]",
      '[cargo(z, turn)] + [-hero(z, turn + 1)] * (chart[z] not in "G*+")',
    ),
    weak(
      "walled-in-jumps",
      "implies([hero(z, turn)], [hero(z, turn + 1),",
      "if around: implies([hero(z, turn)], [hero(z, turn + 1),",
    ),
    weak("box-into-wall", "implies([cargo(z, turn)], [])", "pass"),
    numbering("columns-by-width", "int(z.real)) * tall", "int(z.real)) * across"),
    decoder("reads-next-variable", "values[hero(z, turn) - 1]", "values[hero(z, turn)]"),
  ],
  pairs: [
    ["goal-holds-box", "walled-in-jumps"],
    ["columns-by-width", "box-into-wall"],
  ],
} satisfies Encoder;
