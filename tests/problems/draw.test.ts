import { expect, test } from "vitest";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { sudoku } from "../../harness/problems/sudoku/index.ts";

const places = (cells: readonly { row: number; col: number }[] = []) => cells.map(({ row, col }) => `${row},${col}`);

test.each([
  { plan: "R", legal: 1, faults: [] },
  { plan: "D", legal: 1, faults: ["0,1"] },
  { plan: "LR", legal: 0, illegal: "L", faults: [] },
  { plan: "RRD", legal: 1, illegal: "R", faults: ["0,2", "0,3"] },
  { plan: "DUDUR", legal: 3, illegal: "U", faults: [] },
])("the plan $plan is drawn up to where it goes wrong", ({ plan, legal, illegal, faults }) => {
  const drawing = sokoban.draw(sokoban.parse("3\nP B G #\n. . . .\n"), plan);
  expect(drawing.steps).toHaveLength(legal);
  expect(drawing.illegal?.label).toBe(illegal);
  expect(drawing.unplayed ?? []).toEqual([...plan.slice(legal + 1)]);
  expect(places(drawing.faults)).toEqual(faults);
});

test("what is no answer at all leaves the bare puzzle", () => {
  const [board, grid] = [sokoban.parse("3\nP B G\n"), sudoku.parse("1...............")];
  expect(sokoban.draw(board, "RX")).toEqual(sokoban.draw(board));
  expect(sudoku.draw(grid, [[1]])).toEqual(sudoku.draw(grid));
});

test.each([
  ["nothing in a right grid", "1234341221434321", []],
  ["both cells of each clash", "1234341221434322", ["1,3", "3,2", "3,3"]],
  ["a blank and a digit out of range", "1234301221434391", ["1,1", "3,2"]],
  ["a changed given", "2134342112434312", ["0,0"]],
])("a Sudoku marks %s", (_, digits, faults) => {
  const answer = digits.match(/..../g)?.map((row) => [...row].map(Number));
  expect(places(sudoku.draw(sudoku.parse("1..............."), answer).faults)).toEqual(faults);
});
