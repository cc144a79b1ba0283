import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_halting_flag.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("num", "P", row + 1, col + 1, t),
    box: ({ row, col }, t) => lookUp("num", "B", row + 1, col + 1, t),
  }),
  faults: [
    strong("new-box-comes-from-the-wrong-column", 'num("B", r - dr, c - dc, t)]', 'num("B", r - dr, c + dc, t)]'),
    strong(
      "player-cannot-follow-a-box",
      '[-num("B", r, c, t + 1), -num("P", r, c, t + 1)]',
      '[-num("B", r, c, t), -num("P", r, c, t + 1)]',
    ),
    weak("two-boxes-merge", 'f.append(hit + [-num("B", r + dr, c + dc, t)])', "pass"),
    weak("walls-open-at-the-last-step", "for t in range(T + 1):", "for t in range(T):"),
    numbering(
      "key-has-column-first",
      'hit + [num("B", r + dr, c + dc, t + 1)]',
      'hit + [num("B", c + dc, r + dr, t + 1)]',
    ),
    decoder("last-move-dropped", "for step in range(T):", "for step in range(T - 1):"),
  ],
  pairs: [
    ["new-box-comes-from-the-wrong-column", "two-boxes-merge"],
    ["walls-open-at-the-last-step", "last-move-dropped"],
  ],
} satisfies Encoder;
