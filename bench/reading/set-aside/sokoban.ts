import type { Cell } from "../../../harness/encoder/types.ts";
import { decoder, type Encoder, numbering, strong, weak } from "../encoder.ts";

export const SOKOBAN: readonly Encoder[] = [
  {
    problem: "sokoban",
    files: ["sokoban-floor-graph.ts"],
    numbering: "mixed",
    variables: ({ walls }) => {
      const floor = walls.flatMap((line, row) => line.flatMap((wall, col) => (wall ? [] : `${row},${col}`)));
      const from = (first: number) => (cell: Cell, t: number) => {
        const node = floor.indexOf(`${cell.row},${cell.col}`);
        return node < 0 ? undefined : t * (2 * floor.length + 5) + first + node;
      };
      return { player: from(1), box: from(floor.length + 1) };
    },
    faults: [
      strong("every-goal-filled", "if (!stores.includes(v)) cnf.add(-(", "cnf.add((stores.includes(v) ? 1 : -1) * ("),
      strong("nothing-moves", "next + v, stands(v, time + 1));", "next + v);"),
      weak("into-wall-lands-anywhere", "else cnf.add(-stands(v, time), -goes(way, time));", "else continue;"),
      weak("two-boxes-merge", "if (far >= 0) cnf.add(shove, -(now + far));", "if (far < 0) continue;"),
      numbering("frames-overlap", "const frame = 2 * n + 5;", "const frame = 2 * n + 4;"),
      decoder("first-move-lost", "[] = [];\n      for (let time = 0;", "[] = [];\n      for (let time = 1;"),
    ],
    pairs: [
      ["every-goal-filled", "into-wall-lands-anywhere"],
      ["two-boxes-merge", "first-move-lost"],
    ],
  },
  {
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
  },
  {
    problem: "sokoban",
    files: ["sokoban_decimal_fields.py"],
    numbering: "arithmetic",
    variables: () => ({
      player: ({ row, col }, t) => 100000 * t + 100 * (row + 1) + col + 1,
      box: ({ row, col }, t, box) => 100000 * t + 10000 * (box + 1) + 100 * (row + 1) + col + 1,
    }),
    faults: [
      strong("no-push-left", "10000 * o + s - 1])", "10000 * o + s])"),
      strong("no-step-up", "for e in (0, -100, 100, -1, 1)", "for e in (0, 100, -1, 1)"),
      weak("boxes-overlap", "for q in range(o + 1, k):", "for q in range(o + 1, k if o == 0 else 0):"),
      weak(
        "pushed-down-lands-anywhere",
        "f.append(hit + [-(100000 * t + s - 100), 100000 * (t + 1) + 10000 * o + s + 100])",
        "pass",
      ),
      numbering("goal-lacks-a-zero", "[100000 * T + 10000 * o", "[10000 * T + 10000 * o"),
      decoder("up-for-down", '"U" if change < 0 else "D"', '"D" if change < 0 else "U"'),
    ],
    pairs: [
      ["no-push-left", "boxes-overlap"],
      ["no-step-up", "up-for-down"],
    ],
  },
  {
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
      weak(
        "box-vanishes-at-wall",
        'circuit.append([-key, -wire("worker", r, c, t + 1), -wire("box", r, c, t)])',
        "pass",
      ),
      weak("many-keys-at-once", "circuit.extend([-a, -b] for a in keys for b in keys if a < b)", "pass"),
      numbering("key-lacks-the-step", "wires.setdefault(label,", "wires.setdefault(label[:3],"),
      decoder("last-move-lost", "name for t in range(T) for", "name for t in range(T - 1) for"),
    ],
    pairs: [
      ["corner-goals", "box-vanishes-at-wall"],
      ["many-keys-at-once", "last-move-lost"],
    ],
  },
  {
    problem: "sokoban",
    files: ["sokoban_implications.py"],
    numbering: "functions",
    variables: ({ rows, cols }) => {
      const slot = ({ row, col }: Cell, t: number) => (t * (cols + 2) + col + 1) * (rows + 2) + row + 1;
      return { player: (cell, t) => 2 * slot(cell, t) + 1, box: (cell, t) => 2 * slot(cell, t) + 2 };
    },
    faults: [
      strong("push-looks-at-wrong-step", "[-cargo(z + d, turn)]", "[-cargo(z + d, turn + 1)]"),
      strong(
        "goal-holds-box",
        "[cargo(z, turn), -hero(z, turn + 1)]",
        '[cargo(z, turn)] + [-hero(z, turn + 1)] * (chart[z] not in "G*+")',
      ),
      weak(
        "walled-in-jumps",
        "implies([hero(z, turn)], [hero(z, turn + 1),",
        "if around: implies([hero(z, turn)], [hero(z, turn + 1),",
      ),
      weak("box-into-wall", "implies([cargo(z, turn)], [])", "pass"),
      numbering("columns-by-width", "int(z.real)) * tall", "int(z.real)) * across"),
      decoder("reads-next-variable", "values[hero(z, turn) - 1]", "values[hero(z, turn)]"),
    ],
    pairs: [
      ["goal-holds-box", "walled-in-jumps"],
      ["columns-by-width", "box-into-wall"],
    ],
  },
  {
    problem: "sokoban",
    files: ["sokoban_looks_back.py"],
    numbering: "functions",
    variables: ({ rows, cols, horizon, boxes }) => {
      const player = ({ row, col }: Cell, t: number) => (row * cols + col) * (horizon + 1) + t + 1;
      const first = rows * cols * (horizon + 1) + 1;
      return { player, box: (cell, t, box) => first + (player(cell, t) - 1) * boxes.length + box };
    },
    faults: [
      strong("no-push-sideways", "self.keeper_var(t, y - dy, x - dx)])", "self.keeper_var(t, y - dy, x)])"),
      strong(
        "every-goal-filled",
        "for y, x in self.targets] for n in self.crates]",
        "for n in self.crates] for y, x in self.targets]",
      ),
      weak("box-slides", "self.cnf.append([-shoved, self.keeper_var(t - 1, y - 2 * dy, x - 2 * dx)])", "pass"),
      weak("walks-through-boxes", "things = [self.keeper_var(t, y, x)] + [", "things = ["),
      numbering("ranges-overlap", "self.width * (self.limit + 1) + (", "self.width * self.limit + ("),
      decoder("last-move-lost", "for t in range(self.limit + 1) for", "for t in range(self.limit) for"),
    ],
    pairs: [
      ["no-push-sideways", "walks-through-boxes"],
      ["every-goal-filled", "last-move-lost"],
    ],
  },
];
