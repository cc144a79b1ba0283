import { decoder, type Encoder, numbering, strong, weak } from "../encoder.ts";

export const SOKOBAN: readonly Encoder[] = [
  {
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
  },
  {
    problem: "sokoban",
    files: ["sokoban_pool.py"],
    numbering: "table",
    variables: (_, lookUp) => ({
      player: ({ row, col }, t) => lookUp("pool", "player", [row, col], t),
      box: ({ row, col }, t) => lookUp("pool", "box", [row, col], t),
    }),
    faults: [
      strong("nothing-moves", '[-before, after, pool.id(("player", (i, j), t + 1))]', "[-before, after]"),
      strong("horizon-short", '[-pool.id(("box", (i, j), T))]', '[-pool.id(("box", (i, j), T - 1))]'),
      weak("into-wall-lands-anywhere", "solver.add_clause([-at, -move])", "pass"),
      weak("box-vanishes-at-wall", "solver.add_clause(pushing)", "pass"),
      weak("two-boxes-merge", 'solver.add_clause(pushing + [-pool.id(("box", beyond, t))])', "pass"),
      decoder("emits-waits", "for name in MOVES:", 'for name in [*MOVES, "wait"]:'),
    ],
    pairs: [
      ["nothing-moves", "box-vanishes-at-wall"],
      ["horizon-short", "emits-waits"],
    ],
  },
  {
    problem: "sokoban",
    files: ["sokoban_inline.py"],
    numbering: "arithmetic",
    variables: ({ rows, cols, horizon }) => {
      const size = (rows + 2) * (cols + 2);
      return {
        player: ({ row, col }, t) => t * size + (row + 1) * (cols + 2) + col + 2,
        box: ({ row, col }, t) => (horizon + 1 + t) * size + (row + 1) * (cols + 2) + col + 2,
      };
    },
    faults: [
      strong("push-looks-at-wrong-step", "[-(OFF + t * S + p + d + 1)]", "[-(OFF + u * S + p + d + 1)]"),
      strong("start-is-no-floor", 'if board[p] == "#":', 'if board[p] in "#P":'),
      weak("diagonal-steps", "p + d + 1 for d in steps]", "p + d + 1 for d in [*steps, W + 1, W - 1]]"),
      weak("box-through-wall", "clauses.append([-(OFF + t * S + p + 1)])", "pass"),
      numbering("ranges-overlap", "OFF = S * (T + 1)", "OFF = S * T"),
      decoder("reads-next-variable", "model[t * S + p] > 0", "model[t * S + p + 1] > 0"),
    ],
    pairs: [
      ["start-is-no-floor", "box-through-wall"],
      ["ranges-overlap", "diagonal-steps"],
    ],
  },
  {
    problem: "sokoban",
    files: ["sokoban_mixed.py"],
    numbering: "mixed",
    variables: ({ rows, cols, horizon }) => ({
      player: ({ row, col }, t) => (t * rows + row) * cols + col + 1,
      box: ({ row, col }, t, box) => (((box + 1) * (horizon + 1) + t) * rows + row) * cols + col + 1,
    }),
    faults: [
      strong("no-push-up", "if d == 4 or (r - dr", "if d in (0, 4) or (r - dr"),
      strong(
        "push-wrong-neighbour",
        "k * layer + pos(time + 1, c + dc, r + dr)",
        "k * layer + pos(time + 1, c + dc, r)",
      ),
      weak(
        "box-slides",
        "formula.append([-crate, -move, behind, stays])",
        "formula.append([-crate, -move, behind, stays, crate])",
      ),
      weak("first-box-alone-on-goal", "\n    for k in range(1, len(crates) + 1):", "\n    for k in range(1, 2):"),
      numbering("rows-by-height", "(row - 1) * width + col", "(row - 1) * height + col"),
      decoder("letters-swapped", "NAMES[v % 5]", '"DULRW"[v % 5]'),
    ],
    pairs: [
      ["no-push-up", "first-box-alone-on-goal"],
      ["box-slides", "letters-swapped"],
    ],
  },
  {
    problem: "sokoban",
    files: ["sokoban_tables.py", "level_tables.py"],
    numbering: "table",
    variables: (_, lookUp) => ({
      player: ({ row, col }, t) => lookUp("self.man", t, row, col),
      box: ({ row, col }, t) => lookUp("self.crate", t, row, col),
    }),
    faults: [
      strong(
        "every-goal-filled",
        "[[-level.crate[T][cell]] for cell in level.floor if cell not in level.goals]",
        "[[level.crate[T][cell]] for cell in level.goals]",
      ),
      strong("two-neighbours-only", "in level.around(cell)]", "in level.around(cell)[:2]]"),
      weak("box-vanishes", "yield [-crate[t][cell], man[t + 1][cell], crate[t + 1][cell]]", "pass"),
      weak("two-boxes-merge", "yield [*push, -crate[t][front]]", "pass"),
      numbering("ranges-overlap", "count + t * len", "count + (t - 1) * len"),
      decoder("plan-backwards", "if shifted(a, step, 1) == b]", "if shifted(b, step, 1) == a]"),
    ],
    pairs: [
      ["every-goal-filled", "two-neighbours-only"],
      ["two-boxes-merge", "plan-backwards"],
    ],
  },
  {
    problem: "sokoban",
    files: ["sokoban_arrays.py"],
    numbering: "table",
    variables: ({ rows, cols, horizon }) => {
      const size = (rows + 2) * (cols + 2) * (horizon + 1);
      const place = (row: number, col: number, t: number) => ((row + 1) * (cols + 2) + col + 1) * (horizon + 1) + t + 1;
      return {
        player: ({ row, col }, t) => place(row, col, t),
        box: ({ row, col }, t, box) => (box + 1) * size + place(row, col, t),
      };
    },
    faults: [
      strong("frame-wrong-neighbour", "-A[t, a], P[y - dy, x - dx, t], B", "-A[t, a], P[y + dy, x - dx, t], B"),
      strong("goal-one-step-early", "B[k, :, :, T][", "B[k, :, :, T - 1]["),
      weak("box-doubled", 'only_one(B[k, :, :, t][board != "#"])', 'add(*B[k, :, :, t][board != "#"])'),
      weak("boxes-overlap", "add(-B[k, y, x, t], -B[m, y, x, t])", "pass"),
      numbering("moves-on-boxes", "(n + 1) * P.size + 1", "n * P.size + 1"),
      decoder("first-move-lost", "> 0)) for t in range(T)]", "> 0)) for t in range(1, T)]"),
    ],
    pairs: [
      ["frame-wrong-neighbour", "boxes-overlap"],
      ["goal-one-step-early", "first-move-lost"],
    ],
  },
  {
    problem: "sokoban",
    files: ["sokoban-names.ts"],
    numbering: "table",
    variables: (_, lookUp) => ({
      player: ({ row, col }, t) => lookUp("id", `P_${row}_${col}_${t}`),
      box: ({ row, col }, t, box) => lookUp("id", `B_${box}_${row}_${col}_${t}`),
    }),
    faults: [
      strong(
        "own-goal-each",
        "goals.map((goal) => box(k, goal, horizon))",
        "goals.slice(k, k + 1).map((goal) => box(k, goal, horizon))",
      ),
      strong("no-step-left", "if (open(next)) reach", "if (open(next) && dc >= 0) reach"),
      weak("walled-in-jumps", "clauses.push(reach);", "if (reach.length > 2) clauses.push(reach);"),
      weak("box-jumps-at-wall", "if (!open(from)) continue;", "if (!open(from) || !open(to)) continue;"),
      numbering("numbers-repeat", "ids.size + 1", "(ids.size % 100) + 1"),
      decoder("last-move-lost", "let t = 1; t <= horizon", "let t = 1; t < horizon"),
    ],
    pairs: [
      ["no-step-left", "box-jumps-at-wall"],
      ["own-goal-each", "walled-in-jumps"],
    ],
  },
  {
    problem: "sokoban",
    files: ["sokoban-sums.js"],
    numbering: "arithmetic",
    variables: ({ rows, cols }) => ({
      player: ({ row, col }, t) => t * (2 * rows * cols + 4) + row * cols + col + 1,
      box: ({ row, col }, t) => t * (2 * rows * cols + 4) + (rows + row) * cols + col + 1,
    }),
    faults: [
      strong("nothing-moves", "[-(now + n + i), next + n + i, next + i]", "[-(now + n + i), next + n + i]"),
      strong("pusher-wrong-cell", "[...arrives, now + i - 2 * step]", "[...arrives, now + i - step]"),
      weak("into-wall-lands-anywhere", "cnf.push([-(now + i), -moves[d]]);", ""),
      weak("box-vanishes-at-wall", "} else cnf.push(pushes);", "}"),
      numbering("block-too-short", "2 * n + 4;", "2 * n + 3;"),
      decoder("numbers-differ", "t * block + 2 * n + d + 1", "t * block + 2 * n + d"),
    ],
    pairs: [
      ["pusher-wrong-cell", "into-wall-lands-anywhere"],
      ["box-vanishes-at-wall", "numbers-differ"],
    ],
  },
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
