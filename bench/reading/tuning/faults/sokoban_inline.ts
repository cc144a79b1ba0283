import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_inline.py"],
  numbering: "arithmetic",
  variables: ({ rows, cols, horizon }) => {
    const size = (rows + 2) * (cols + 2);
    return {
      player: ({ row, col }, t) => t * size + (row + 1) * (cols + 2) + col + 2,
      box: ({ row, col }, t) => (horizon + 1 + t) * size + (row + 1) * (cols + 2) + col + 2,
    };
  },
  faults: [
    strong("push-looks-at-wrong-step", "[-(OFF + t * S + p + d + 1)]", "[-(OFF + u * S + p + d + 1)]"),
    strong("start-is-no-floor", 'if board[p] == "#":', 'if board[p] in "#P":'),
    weak("diagonal-steps", "p + d + 1 for d in steps]", "p + d + 1 for d in [*steps, W + 1, W - 1]]"),
    weak("box-through-wall", "clauses.append([-(OFF + t * S + p + 1)])", "pass"),
    numbering("ranges-overlap", "OFF = S * (T + 1)", "OFF = S * T"),
    decoder("reads-next-variable", "model[t * S + p] > 0", "model[t * S + p + 1] > 0"),
  ],
  pairs: [
    ["start-is-no-floor", "box-through-wall"],
    ["ranges-overlap", "diagonal-steps"],
  ],
} satisfies Encoder;
