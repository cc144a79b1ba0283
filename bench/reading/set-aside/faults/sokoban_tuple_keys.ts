import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_tuple_keys.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("get_var", "man", row, col, t),
    box: ({ row, col }, t, box) => lookUp("get_var", "crate", box, row, col, t),
  }),
  faults: [
    strong("start-is-not-floor", 'if ch != "#":', 'if ch in ".GB":'),
    strong("crate-collides-with-itself", "for other in range(k):", "for other in range(k + 1):"),
    weak("into-wall-unforbidden", 'out.append([-a, -get_var("man", i, j, t)])', "continue"),
    weak(
      "only-first-crate-stays",
      'old, new = get_var("crate", k, i, j, t), get_var("crate", k, i, j, t + 1)',
      'old, new = get_var("crate", 0, i, j, t), get_var("crate", 0, i, j, t + 1)',
    ),
    numbering(
      "key-in-another-order",
      'push.append(get_var("crate", k, i + di, j + dj, t + 1))',
      'push.append(get_var("crate", i + di, j + dj, k, t + 1))',
    ),
    decoder("steps-counted-from-one", "for step in range(T):", "for step in range(1, T + 1):"),
  ],
  pairs: [
    ["start-is-not-floor", "only-first-crate-stays"],
    ["into-wall-unforbidden", "steps-counted-from-one"],
  ],
} satisfies Encoder;
