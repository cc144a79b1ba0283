import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_command_per_turn.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("self.names", `hero(${col},${row},${t})`),
    box: ({ row, col }, t) => lookUp("self.names", `cargo(${col},${row},${t})`),
  }),
  faults: [
    strong("nothing-moves", "[self.cargo(x, y, turn), -self.hero(x, y, turn + 1)]", "[self.cargo(x, y, turn)]"),
    strong(
      "box-never-leaves-a-goal",
      "if (x + dx, y + dy) not in self.tiles:",
      'if (x + dx, y + dy) not in self.tiles or self.tiles[x, y] == "G":',
    ),
    weak("no-rule-for-pushing-down", '"LRUD"', '"LRU"'),
    weak("turn-without-a-command", "self.require([], [self.does(command, turn) for command in COMMANDS])", "pass"),
    numbering("name-repeats-a-coordinate", "cargo({x},{y},{turn})", "cargo({x},{x},{turn})"),
    decoder("emits-waits", 'return [c for c in issued if c != "N"]', "return issued"),
  ],
  pairs: [
    ["box-never-leaves-a-goal", "no-rule-for-pushing-down"],
    ["nothing-moves", "emits-waits"],
  ],
} satisfies Encoder;
