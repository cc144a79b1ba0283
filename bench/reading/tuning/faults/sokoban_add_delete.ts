import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_add_delete.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("vpool", `at ${row}.${col} @${t}`),
    box: ({ row, col }, t) => lookUp("vpool", `box ${row}.${col} @${t}`),
  }),
  faults: [
    strong("nothing-moves", "[-old, new, *breakers[fact]]", "[-old, new]"),
    strong("horizon-short", '"box {tile} @{T}"', '"box {tile} @{max(T - 1, 0)}"'),
    weak("walks-through-boxes", 'wanted = [f"at {a}", f"clear {b}"]', 'wanted = [f"at {a}"]'),
    weak("two-boxes-merge", 'needs = [f"at {a}", f"box {b}", f"clear {c}"]', 'needs = [f"at {a}", f"box {b}"]'),
    numbering("push-named-as-walk", 'Action(f"push {a}', 'Action(f"walk {a}'),
    decoder(
      "moves-out-of-order",
      "for step in range(T) for action in actions",
      "for action in actions for step in range(T)",
    ),
  ],
  pairs: [
    ["horizon-short", "walks-through-boxes"],
    ["nothing-moves", "moves-out-of-order"],
  ],
} satisfies Encoder;
