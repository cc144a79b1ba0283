import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_strips_actions.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("ids", `R${t}_${row}_${col}`),
    box: ({ row, col }, t) => lookUp("ids", `C${t}_${row}_${col}`),
  }),
  faults: [
    strong("arrival-explained-at-wrong-cell", "crate_in[far].append(push)", "crate_in[dst].append(push)"),
    strong("room-checked-after-the-push", "crate(t, dst), -crate(t, far)):", "crate(t, dst), -crate(t + 1, far)):"),
    weak("walks-through-boxes", "formula.append([-walk, -crate(t, dst)])", "pass"),
    weak("two-actions-at-once", "bound=1", "bound=2"),
    numbering("counter-ignores-auxiliaries", "counter = max(counter, amo.nv)", "pass"),
    decoder("model-index-off-by-one", "model[var - 1] > 0", "model[var] > 0"),
  ],
  pairs: [
    ["arrival-explained-at-wrong-cell", "walks-through-boxes"],
    ["two-actions-at-once", "model-index-off-by-one"],
  ],
} satisfies Encoder;
