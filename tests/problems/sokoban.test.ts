import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { oracle } from "../../harness/problems/sokoban/oracle.ts";
import { boxesOffGoals, MOVES, type State, step } from "../../harness/problems/sokoban/rules.ts";

const board = (rows: string, horizon: number) =>
  sokoban.parse(
    `${horizon}\n${rows
      .split("/")
      .map((row) => [...row].join(" "))
      .join("\n")}`,
  );

const puzzles = fc
  .record({ rows: fc.integer({ min: 1, max: 4 }), cols: fc.integer({ min: 1, max: 5 }), horizon: fc.nat(14) })
  .chain(({ rows, cols, horizon }) => {
    const cells = fc.array(fc.constantFrom(..."......GGGB#*"), { minLength: rows * cols, maxLength: rows * cols });
    return fc.tuple(cells, fc.nat(rows * cols - 1)).map(([symbols, player]) => {
      const text = symbols.with(player, symbols[player] === "G" ? "+" : "P").join("");
      return board((text.match(new RegExp(`.{${cols}}`, "g")) ?? []).join("/"), horizon);
    });
  });

/** The shortest length by the judge's own rules, with no pruning. */
function shortestByRules(puzzle: ReturnType<typeof board>): number | undefined {
  let layer: State[] = [puzzle];
  const seen = new Set<string>();
  for (let length = 0; length <= puzzle.horizon; length++) {
    if (layer.some((state) => boxesOffGoals(puzzle, state).length === 0)) return length;
    layer = layer
      .flatMap((state) => MOVES.map((move) => step(puzzle, state, move)))
      .flatMap((next) => (next.legal ? next.state : []))
      .filter((state) => seen.size < seen.add(JSON.stringify(state)).size);
  }
  return undefined;
}

describe("the judge", () => {
  test.for([
    ["PBG", "L", "off-grid", "Move 1 (L) walks off the edge of the board."],
    ["#PBG", "L", "into-wall", "Move 1 (L) walks into the wall at row 1, column 1."],
    ["PBG", "RR", "box-off-grid", "Move 2 (R) pushes the box at row 1, column 3 off the edge of the board."],
    ["PB#G", "R", "box-into-wall", "Move 1 (R) pushes the box at row 1, column 2 into a wall."],
    ["PBBGG", "R", "box-into-box", "Move 1 (R) pushes the box at row 1, column 2 into another box."],
    ["PBG", "RLRL", "too-long", "The plan has 4 moves, but the most allowed is 3."],
    ["PB.G", "R", "goal-unmet", "After 1 move, the box at row 1, column 3 is not on a goal."],
    ["PBG.", "RR", "goal-unmet", "After 2 moves, the box at row 1, column 4 is not on a goal."],
  ])("says what is wrong on %s with %s", ([rows, plan, rule, reason]) => {
    expect(sokoban.judge(board(rows, 3), plan)).toEqual({ valid: false, rule, reason, answer: [...plan] });
  });

  test.for([[null], [-1], [{ length: 1, 0: "R" }], [["R", "W"]], [["r"]], [[["R"]]], [["RL"]], ["R "]])(
    "calls %j malformed",
    ([value]) => expect(sokoban.judge(board("PBG", 3), value)).toMatchObject({ valid: false, rule: "malformed" }),
  );

  test("takes a list or a string, spare goals, and the empty plan on a solved board", () => {
    expect(sokoban.judge(board("PBGG", 1), ["R"])).toEqual({ valid: true, answer: ["R"] });
    expect(sokoban.judge(board("PBGG", 2), "RR").valid).toBe(true);
    expect(sokoban.judge(board("P*", 0), []).valid).toBe(true);
  });
});

describe("the oracle", () => {
  test("agrees with an exhaustive search by the judge's rules, and the judge accepts its plans", () => {
    let plans = 0;
    const agrees = fc.property(puzzles, (puzzle) => {
      const truth = sokoban.oracle(puzzle);
      expect(truth.kind === "solvable" ? truth.answer.length : truth.kind).toBe(
        shortestByRules(puzzle) ?? "unsolvable",
      );
      if (truth.kind !== "solvable" || truth.answer.length === 0) return;
      plans++;
      expect(sokoban.judge(puzzle, sokoban.record(truth.answer)).valid).toBe(true);
      expect(sokoban.judge(puzzle, truth.answer.slice(0, -1)).valid).toBe(false);
    });
    fc.assert(agrees, { seed: 1, numRuns: 2000 });
    expect(plans).toBeGreaterThan(40);
  });

  test("finds a plan that takes a box off a goal, and none a move shorter", () => {
    expect(sokoban.oracle(board("PBGG/..B#/#..#", 7))).toEqual({ kind: "solvable", answer: [..."RRLDDRU"] });
    expect(sokoban.oracle(board("PBGG/..B#/#..#", 6)).kind).toBe("unsolvable");
  });

  test("says unknown past its budget, never unsolvable", () => {
    const puzzle = board("P...../.B.B../....../....../G....G", 60);
    expect(oracle(puzzle, 100).kind).toBe("unknown");
    expect(oracle(puzzle).kind).toBe("solvable");
  });
});

test("every puzzle reads back from its text", () => {
  const roundTrips = fc.property(
    puzzles,
    (puzzle) => void expect(sokoban.parse(sokoban.format(puzzle))).toEqual(puzzle),
  );
  fc.assert(roundTrips, { seed: 2, numRuns: 300 });
});

test("a plan shows in LURD and as named actions", () => {
  const puzzle = board("P.B.G", 3);
  expect(sokoban.show(puzzle, ["R", "R", "R"])).toBe("rRR");
  expect(sokoban.actions?.(puzzle, ["R", "R", "R"])).toEqual([
    "move(r1c1, r1c2)",
    "push(box1, r1c3, r1c4)",
    "pushToGoal(box1, r1c4, r1c5)",
  ]);
});

test.for([
  ["PBG", 120, undefined],
  ["PBG", 121, "maxHorizon"],
  ["PBG", 0, "minHorizon"],
  ["PBG..........", 1, "maxCols"],
  [[..."PBG.........."].join("/"), 1, "maxRows"],
  ["PG", 1, "minBoxes"],
  ["PBBBBB", 1, "maxBoxes"],
  ["+B", 1, "startOnGoal"],
] as const)("%s at horizon %i breaks the bound %s", ([rows, horizon, key]) => {
  expect(sokoban.outside(board(rows, horizon), sokoban.defaultBounds)?.match(/and (\w+) is/)?.[1]).toBe(key);
});
