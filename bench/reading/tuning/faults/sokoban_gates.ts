import { decoder, type Encoder, numbering, strong, weak } from "../../encoder.ts";

export default {
  problem: "sokoban",
  files: ["sokoban_gates.py"],
  numbering: "table",
  variables: (_, lookUp) => ({
    player: ({ row, col }, t) => lookUp("wires", "worker", row, col, t),
    box: ({ row, col }, t) => lookUp("wires", "box", row, col, t),
  }),
  faults: [
    strong("corner-goals", 'for t in range(T) if grid[r][c] not in "G*+")', "for t in range(T))"),
    strong("no-push-over-floor", "t + 1)] + pair)", "t + 1)] + pair[:1])"),
    weak("box-vanishes-at-wall", 'circuit.append([-key, -wire("worker", r, c, t + 1), -wire("box", r, c, t)])', "pass"),
    weak("many-keys-at-once", "circuit.extend([-a, -b] for a in keys for b in keys if a < b)", "pass"),
    numbering("key-lacks-the-step", "wires.setdefault(label,", "wires.setdefault(label[:3],"),
    decoder("last-move-lost", "name for t in range(T) for", "name for t in range(T - 1) for"),
  ],
  pairs: [
    ["corner-goals", "box-vanishes-at-wall"],
    ["many-keys-at-once", "last-move-lost"],
  ],
} satisfies Encoder;
