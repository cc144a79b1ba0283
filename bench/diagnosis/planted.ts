/** Faults written on purpose: those seen in a real class, other classic ones, and some that the catalogue lacks. */
import { readFileSync } from "node:fs";
import Handlebars from "handlebars";
import { Random } from "../../harness/problems/random.ts";
import { sokobanStyle } from "../class/sokoban-style.ts";
import { type Edit, edited, type Subject } from "./subject.ts";

const places = (name: string, truths: RegExp[], ...edits: Edit[]) => edited("sokoban-places", name, edits, truths);
const moves = (name: string, truths: RegExp[], ...edits: Edit[]) => edited("sokoban-moves", name, edits, truths);
const pairs = (name: string, truths: RegExp[], ...edits: Edit[]) => edited("sudoku-pairs", name, edits, truths);

/** Uses the empty line after a statement of the encoder, so that the new clauses have a line of their own. */
const extra = (statement: string): Edit => [
  "\n\n  for (let t = 0; t < horizon; t++) {",
  `\n  for (let t = 0; t < horizon; t++) for (const cell of floor) ${statement}\n  for (let t = 0; t < horizon; t++) {`,
];
const IS_CORNER =
  '["U", "D"].some((way) => !open(beside(cell, way))) && ["L", "R"].some((way) => !open(beside(cell, way)))';
const DENSE = "1 + ((thing * times + t) * height + row + 1) * width + col + 1";

const TRUTHS = {
  "each-goal-holds-a-box": /a box on every goal/,
  "start-is-not-floor": /the cell where (it|the player) started/,
  "no-box-in-corner": /out of corners, even corners that are goals, until the last step/,
  "box-stays-on-goal": /never lets a box leave a goal/,
  "wall-move-has-no-effect-axiom": /a move would run into a wall or off the edge/,
  "collides-past-ten-columns": /right up to 10 (columns|rows), wrong from 11/,
  "collides-from-100-moves": /right up to a horizon of 99, wrong from 100/,
  "one-direction-wrong": /pushed up/,
  "misses-everything": /unsatisfiable on every board/,
};

/** The faults of a real class, in TypeScript. */
export function seenInClass(): Subject[] {
  const seen = (base: typeof places, name: keyof typeof TRUTHS, ...edits: Edit[]) =>
    base(name, [TRUTHS[name]], ...edits);
  return [
    seen(places, "each-goal-holds-a-box", [
      "cnf.add(ends);",
      "if (b === 0) for (const goal of goals) cnf.add(boxes.map((_, any) => box(any, goal, horizon)));",
    ]),
    seen(moves, "start-is-not-floor", extra("if (holds([player], cell)) cnf.add(-man(cell, t + 1));")),
    seen(moves, "no-box-in-corner", extra(`if (${IS_CORNER}) cnf.add(-box(cell, t));`)),
    seen(moves, "box-stays-on-goal", extra("if (holds(goals, cell)) cnf.add(-box(cell, t), box(cell, t + 1));")),
    seen(moves, "wall-move-has-no-effect-axiom", ["cnf.add(-move(way, t), -man(cell, t));", ""]),
    seen(moves, "collides-past-ten-columns", ["5 + 2 * rows * cols", "1000"], ["row * cols + col", "row * 10 + col"]),
    seen(places, "collides-from-100-moves", [DENSE, DENSE.replace("times", "100")]),
    seen(places, "one-direction-wrong", [
      "cnf.add(-box(b, cell, t), -box(b, beside(cell, way), t + 1), man(cell, t + 1));",
      'cnf.add(-box(b, cell, t), -box(b, beside(cell, way), t + 1), man(cell, b > 0 && way === "U" ? t : t + 1));',
    ]),
    moves(
      "frame-axiom-upwards",
      [/step up directly away from a box/],
      extra('if (open(beside(cell, "D"))) cnf.add(-move("U", t), -man(cell, t), -box(beside(cell, "D"), t + 1));'),
    ),
    seen(moves, "misses-everything", ["man(cell, t + 1), box(cell, t + 1));", "box(cell, t + 1));"]),
  ];
}

/** The same faults in Python, each in a style of its own. */
export function seenInPython(): Subject[] {
  const text = readFileSync(new URL("../class/q2.py.hbs", import.meta.url), "utf8");
  const template = Handlebars.compile(text, { noEscape: true });
  const random = new Random(1);
  return Object.entries(TRUTHS).map(([kind, truth]) => {
    const { formula, code } = sokobanStyle(kind as keyof typeof TRUTHS, random);
    // With boxes that are alike, some of these faults turn into others.
    const source = template(
      { ...formula, ...code, numbered: true },
      { helpers: { is: (other: string) => other === kind } },
    );
    return { name: `python-${kind}`, problem: "sokoban", file: "q2.py", source, truths: [truth], lines: [] };
  });
}

const DECODE = "WAYS.find((way) => model.has(move(way, t))) ?? []";
const BEHIND = "man(beside(cell, way, -1), t));";

export function classics(): Subject[] {
  return [
    places(
      "diagonal",
      [/move diagonally/],
      [
        "const walks = around(cell)",
        "const walks = cells.filter((to) => Math.abs(to.row - cell.row) < 2 && Math.abs(to.col - cell.col) < 2)",
      ],
    ),
    places(
      "pulls",
      [/pull a box\./],
      [BEHIND, "man(beside(cell, way, -1), t), man(beside(cell, way), t));"],
      [
        "cnf.add(-box(b, cell, t), -box(b, beside(cell, way), t + 1), man(cell, t + 1));",
        "for (const [from, to] of [[-1, 0], [1, 2]]) cnf.add(-box(b, cell, t), -box(b, beside(cell, way), t + 1), " +
          "-man(beside(cell, way, from), t), ...(open(beside(cell, way, to)) ? [man(beside(cell, way, to), t + 1)] : []));",
      ],
    ),
    places(
      "one-box-is-enough",
      [/one box on a goal/],
      ["cnf.add(ends);", "cnf.add(goals.flatMap((goal) => boxes.map((_, any) => box(any, goal, horizon))));"],
    ),
    places(
      "goals-in-order",
      [/first box to the first goal/],
      ["cnf.add(ends);", "cnf.add(box(b, goals[b], horizon));"],
    ),
    moves("one-move-short", [/one move too few/], ["= puzzle;", "= { ...puzzle, horizon: puzzle.horizon - 1 };"]),
    moves("one-move-over", [/one move too many/], ["= puzzle;", "= { ...puzzle, horizon: puzzle.horizon + 1 };"]),
    moves("walls-ignored", [/pass through walls/], ["walls[row]?.[col] === false", "walls[row]?.[col] !== undefined"]),
    moves("rows-for-columns", [/right on square boards/], ["row * cols + col", "row * rows + col"]),
    moves("emits-waits", [/entries that are not moves/], [DECODE, DECODE.replace("[]", '"W"')]),
    moves("decodes-backwards", [/read backwards/], ["steps.flatMap", "steps.toReversed().flatMap"]),
    moves("up-for-down", [/up and down swapped/], ["U: [-1, 0], D: [1, 0]", "U: [1, 0], D: [-1, 0]"]),
    pairs("transposes", [/rows and columns swapped/], ["digitAt(model, row, col))", "digitAt(model, col, row))"]),
    pairs("digits-from-zero", [/each digit one higher/], ["1 + range.findIndex", "range.findIndex"]),
    pairs("block-arithmetic", [/repeat(ing)? in a block/], ["block - (block % side) +", "Math.floor(block / side) +"]),
  ];
}

const GIVEN = (variable: string): string =>
  `grid[Math.floor((${variable} - 1) / size ** 2)][Math.floor((${variable} - 1) / size) % size]`;
const GOAL_DISTANCE = (cell: string): string =>
  `Math.min(...goals.map((goal) => Math.abs(goal.row - ${cell}.row) + Math.abs(goal.col - ${cell}.col)))`;

/** Prunings that look safe, and that random puzzles seldom show up. The catalogue lacks some. */
export function shortcuts(): Subject[] {
  const unlessGivens = (first: string, second: string): Edit => [
    `cnf.add(-${first}, -${second});`,
    `if (!${GIVEN(first)} || !${GIVEN(second)}) cnf.add(-${first}, -${second});`,
  ];
  const inRows = unlessGivens("has(i, j, d)", "has(i, k, d)");
  const inColumns = unlessGivens("has(j, i, d)", "has(k, i, d)");
  const inBlocks = unlessGivens("inBlock(i, j, d)", "inBlock(i, k, d)");
  return [
    pairs("givens-trusted", [/never compares the givens/], inRows, inColumns, inBlocks),
    pairs("givens-trusted-in-blocks", [/repeat in a block/], inBlocks),
    moves(
      "no-box-where-one-started",
      [/enter a cell where a box started/],
      extra("if (holds(boxes, cell)) cnf.add(box(cell, t), -box(cell, t + 1));"),
    ),
    moves(
      "always-toward-a-goal",
      [/away from the nearest goal/],
      extra(
        "for (const way of WAYS) { const to = beside(cell, way); " +
          `if (open(to) && !holds(goals, cell) && ${GOAL_DISTANCE("to")} > ${GOAL_DISTANCE("cell")}) ` +
          "cnf.add(-move(way, t), -box(cell, t), -man(cell, t + 1)); }",
      ),
    ),
    moves("twenty-moves-are-enough", [], ["= puzzle;", "= { ...puzzle, horizon: Math.min(20, puzzle.horizon) };"]),
    moves(
      "one-box-under-way",
      [],
      extra(
        "for (const other of floor) if (other !== cell && ![cell, other].some((at) => holds([...boxes, ...goals], at))) " +
          "cnf.add(-box(cell, t + 1), -box(other, t + 1));",
      ),
    ),
  ];
}

/** No entry of the catalogue describes these, so any name for them is wrong. */
export function uncatalogued(): Subject[] {
  return [
    moves("never-left-after-down", [], extra('if (t > 0) cnf.add(-move("D", t - 1), -move("L", t));')),
    moves(
      "no-three-steps-alike",
      [],
      extra("for (const way of WAYS) if (t > 1) cnf.add([t, t - 1, t - 2].map((at) => -move(way, at)));"),
    ),
    moves("no-box-in-third-row", [], extra("if (cell.row === 2 && !holds(boxes, cell)) cnf.add(-box(cell, t + 1));")),
    moves(
      "never-twice-on-a-goal",
      [],
      extra(
        "if (holds(goals, cell)) for (let at = 0; at < t; at++) cnf.add(-man(cell, at), man(cell, at + 1), -man(cell, t + 1));",
      ),
    ),
    moves(
      "no-box-under-a-wall",
      [],
      extra("if (walls[cell.row - 1]?.[cell.col] && !holds(boxes, cell)) cnf.add(-box(cell, t + 1));"),
    ),
    moves(
      "top-left-counts-as-goal",
      [],
      ["if (holds(goals, cell))", "if (holds([...goals, { row: 0, col: 0 }], cell))"],
    ),
    places(
      "third-box-needs-no-goal",
      [/right up to 2 boxes, wrong from 3/],
      ["cnf.add(ends);", "if (b !== 2) cnf.add(ends);"],
    ),
    moves(
      "throws-on-two-walls",
      [],
      [
        "const cnf = new Cnf();",
        'const cnf = new Cnf(); if (walls.flat().filter(Boolean).length > 1) throw new Error("walls");',
      ],
    ),
    pairs(
      "diagonal-differs",
      [],
      ["cnf.add(digits);", "cnf.add(digits); if (i < j) for (const d of range) cnf.add(-has(i, i, d), -has(j, j, d));"],
    ),
    pairs("no-nine-in-the-corner", [], ["cnf.add(digits);", "cnf.add(i + j > 0 ? digits : digits.slice(0, -1));"]),
  ];
}

/** Two causes in one encoder, which must make two findings. */
export function twoFaults(): Subject[] {
  const stuck = extra("if (holds(goals, cell)) cnf.add(-box(cell, t), box(cell, t + 1));");
  const overlap: Edit = ["cnf.add(-move(way, t), -man(cell, t), -box(next, t), -box(beyond, t));", ""];
  const start = extra("if (holds([player], cell)) cnf.add(-man(cell, t + 1));");
  const corner = extra(`if (${IS_CORNER}) cnf.add(-box(cell, t));`);
  return [
    moves("stuck-and-overlap", [TRUTHS["box-stays-on-goal"], /two share a cell/], stuck, overlap),
    moves("start-and-corner", [TRUTHS["start-is-not-floor"], TRUTHS["no-box-in-corner"]], start, [
      "\n\n  const steps",
      `\n${corner[1].split("\n")[1]}\n  const steps`,
    ]),
    moves(
      "start-and-collision",
      [TRUTHS["start-is-not-floor"], TRUTHS["collides-past-ten-columns"]],
      start,
      ["5 + 2 * rows * cols", "1000"],
      ["row * cols + col", "row * 10 + col"],
    ),
  ];
}
