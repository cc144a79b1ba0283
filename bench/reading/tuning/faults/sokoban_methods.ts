import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_methods.py"],
  numbering: "functions",
  variables: () => ({
    player: ({ row, col }, t) => row * 1500 + col * 125 + t + 1,
    box: ({ row, col }, t, box) => (box + 1) * 18000 + row * 1500 + col * 125 + t + 1,
  }),
  faults: [
    strong("corner-goals", "and (x, y) not in self.goals", "and t < self.T"),
    strong(
      "goal-holds-box",
      "self.var_box(b, x, y, t + 1), self.var_player(x, y, t + 1)])",
      "self.var_box(b, x, y, t + 1)] + [self.var_player(x, y, t + 1)] * ((x, y) not in self.goals))",
    ),
    weak("walled-in-jumps", "if self.is_free(x, y):", "if nearby:"),
    weak("boxes-overlap", "for other in range(b):", "for other in range(b - 1):"),
    numbering("hundred-steps", "return x * 1500 + y * 125", "return x * 1500 + y * 100"),
    decoder("last-move-lost", "for t in range(encoder.T + 1):", "for t in range(encoder.T):"),
  ],
  pairs: [
    ["corner-goals", "walled-in-jumps"],
    ["hundred-steps", "last-move-lost"],
  ],
} satisfies Encoder;
