import { decoder, type Encoder, numbering, strong, weak } from "../encoder.ts";

export const SOKOBAN: readonly Encoder[] = [
  {
    problem: "sokoban",
    files: ["sokoban_planner.py"],
    numbering: "functions",
    variables: ({ rows, cols, horizon }) => {
      const area = (rows + 2) * (cols + 2);
      const worker = (row: number, col: number, t: number) => 5 * horizon + t * area + (row + 1) * (cols + 2) + col + 1;
      return {
        player: ({ row, col }, t) => worker(row, col, t),
        box: ({ row, col }, t, box) => (box + 1) * (horizon + 1) * area + worker(row, col, t),
      };
    },
    faults: [
      strong(
        "start-is-no-floor",
        'if self.map[i + di][j + dj] != "#" else []',
        'if self.map[i + di][j + dj] in ".BG" else []',
      ),
      strong("nothing-moves", "pusher + [self.crate(step + 1, j, i, which)]", "[self.crate(step + 1, j, i, which)]"),
      weak("box-jumps-at-wall", "self.implies(situation + pusher, [])", "pass"),
      weak("boxes-overlap", "self.never_two([self.crate(step, j, i, which) for which in numbers])", "pass"),
      numbering("ranges-overlap", "which * (self.T + 1) * self.area", "which * self.T * self.area"),
      decoder("no-move-right", "for a in range(1, 5):", "for a in range(1, 4):"),
    ],
    pairs: [
      ["start-is-no-floor", "boxes-overlap"],
      ["ranges-overlap", "no-move-right"],
    ],
  },
  {
    problem: "sokoban",
    files: ["sokoban_counter.py"],
    numbering: "table",
    variables: (_, lookUp) => ({
      player: ({ row, col }, t) => lookUp("V", t, "me", col, row),
      box: ({ row, col }, t, box) => lookUp("V", t, `box${box}`, col, row),
    }),
    faults: [
      strong(
        "goal-holds-box",
        "if (2 * x - u, 2 * y - v) in squares:",
        "if (2 * x - u, 2 * y - v) in squares and (x, y) not in targets:",
      ),
      strong("pusher-wrong-row", '"me", 2 * x - u, 2 * y - v]', '"me", 2 * x - u, y]'),
      strong("first-goal-only", "for x, y in targets])", "for x, y in targets[:1]])"),
      weak("box-slides", 'rules.append(slid + [V[t - 1, "me", 2 * x - u, 2 * y - v]])', "pass"),
      weak("walks-through-boxes", "in combinations(things, 2):", "in combinations(boxes, 2):"),
      decoder("last-move-lost", "where[t][0]) for t in range(T)]", "where[t][0]) for t in range(T - 1)]"),
    ],
    pairs: [
      ["goal-holds-box", "box-slides"],
      ["pusher-wrong-row", "first-goal-only"],
    ],
  },
  {
    problem: "sokoban",
    files: ["sokoban_strides.py"],
    numbering: "arithmetic",
    variables: ({ cols, horizon }) => ({
      player: ({ row, col }, t) => 2 * ((row * cols + col) * (horizon + 1) + t) + 1,
      box: ({ row, col }, t) => 2 * ((row * cols + col) * (horizon + 1) + t) + 2,
    }),
    faults: [
      strong("horizon-short", "K + 2 * T + 2)", "K + 2 * T)"),
      strong("one-direction-barred", "p - 2 * s])", "p - 2 * s if d != 1 else p - s])"),
      weak("into-wall-lands-anywhere", "cnf.append([-p, -(M + 4 * t + d)])", "pass"),
      weak("box-vanishes", "cnf.append([-(p + 1), p + 3, p + 2])", "pass"),
      numbering("moves-on-last-cell", "M = n * m * K + 1", "M = (n * m - 1) * K + 1"),
      decoder("letters-swapped", '"RLDU"', '"RLUD"'),
    ],
    pairs: [
      ["one-direction-barred", "into-wall-lands-anywhere"],
      ["horizon-short", "letters-swapped"],
    ],
  },
  {
    problem: "sokoban",
    files: ["sokoban-layers.ts"],
    numbering: "mixed",
    variables: ({ rows, cols, horizon }) => ({
      player: ({ row, col }, t) => 1 + row + rows * (col + cols * t),
      box: ({ row, col }, t) => 1 + row + rows * (col + cols * (t + horizon + 1)),
    }),
    faults: [
      strong("every-goal-filled", "if (!goals.some(here)) this.cnf.add(-(", "if (goals.some(here)) this.cnf.add(+("),
      strong(
        "push-looks-at-wrong-step",
        "-(this.at(c - dc, r - dr, time) + shift)",
        "-(this.at(c - dc, r - dr, time + 1) + shift)",
      ),
      weak("walled-in-jumps", "cnf.add(-was, is, ...", "if (ways.length > 0) cnf.add(-was, is, ..."),
      weak("box-vanishes-at-wall", "} else cnf.add(shove);", "}"),
      numbering(
        "rows-and-columns-swapped",
        "this.puzzle.rows * (c + this.puzzle.cols * time)",
        "this.puzzle.cols * (c + this.puzzle.rows * time)",
      ),
      decoder("numbers-differ", "this.at(col + dc, row + dr, time)", "this.at(row + dr, col + dc, time)"),
    ],
    pairs: [
      ["every-goal-filled", "walled-in-jumps"],
      ["rows-and-columns-swapped", "box-vanishes-at-wall"],
    ],
  },
];
