import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban-successor-state.ts"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("keeperAt", t, row, col),
    box: ({ row, col }, t) => lookUp("boxAt", t, row, col),
  }),
  faults: [
    strong(
      "every-goal-filled",
      "if (!isGoal) cnf.add(-boxAt(lastStep, r, c));",
      "if (isGoal) cnf.add(boxAt(lastStep, r, c));",
    ),
    strong(
      "resting-rule-wrong-sign",
      'cnf.add(-does(step - 1, "rest"), does(step, "rest"))',
      'cnf.add(does(step - 1, "rest"), does(step, "rest"))',
    ),
    weak("box-vanishes", "cnf.add(-now, leaving, next);", ""),
    weak(
      "two-keepers-at-the-end",
      "for (let step = 0; step <= lastStep; step++)",
      "for (let step = 0; step < lastStep; step++)",
    ),
    numbering("push-name-lacks-step", 'cnf.named("pushed", step, r, c, move)', 'cnf.named("pushed", r, c, move)'),
    decoder("last-move-dropped", "moves.length < lastStep)", "moves.length < lastStep - 1)"),
  ],
  pairs: [
    ["every-goal-filled", "box-vanishes"],
    ["push-name-lacks-step", "last-move-dropped"],
  ],
} satisfies Encoder;
