import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_explained_changes.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("num", "p", [row, col], t),
    box: ({ row, col }, t) => lookUp("num", "b", [row, col], t),
  }),
  faults: [
    strong(
      "every-goal-needs-a-box",
      '[[-num["b", sq, T]] for sq in squares if sq not in targets]',
      '[[num["b", sq, T]] for sq in targets]',
    ),
    strong("pusher-at-the-wrong-time", 'num["p", far, t - 1]]', 'num["p", far, t]]'),
    weak("two-boxes-merge", 'rules.append(lost + [-num["p", back, t - 1], -num["b", front, t - 1]])', "pass"),
    weak(
      "player-is-doubled",
      "rules += [[-a, -b] for a, b in combinations(players, 2)]",
      "rules += [[-a, -b] for a, b in zip(players, players[1:])]",
    ),
    numbering("first-number-given-twice", "lambda: len(num) + 1", "lambda: len(num) or 1"),
    decoder(
      "up-and-down-swapped",
      '(1, 0): "D", (0, -1): "L", (-1, 0): "U"',
      '(1, 0): "U", (0, -1): "L", (-1, 0): "D"',
    ),
  ],
  pairs: [
    ["every-goal-needs-a-box", "up-and-down-swapped"],
    ["every-goal-needs-a-box", "player-is-doubled"],
  ],
} satisfies Encoder;
