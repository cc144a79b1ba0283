import { expect, test } from "vitest";
import { figuresOf } from "../../bench/reading/figures.ts";
import { judge } from "../../bench/reading/outcome.ts";
import { SETS, type Subject, subjectsOf } from "../../bench/reading/subjects.ts";
import type { Board, Finding } from "../../harness/results/results.ts";
import { workbench } from "../support/encoders.ts";

const subjects = await subjectsOf("tuning");
const named = (wanted: string) => subjects.find(({ name }) => name === wanted) as Subject;
const cost = { seconds: 1, cpuSeconds: 1 };

function finding(puzzle: string, boards: Board[], lines: Finding["lines"] = []): Finding {
  const witness = { puzzle, verdict: "false-solution" } as const;
  return { problem: "", kind: "too-weak", message: "", part: "clauses", witness, lines, boards };
}

/** Of a board with one row. */
function row(symbols: string): Board {
  const shapes = { P: "player", B: "box" } as const;
  const pieces = [...symbols].flatMap((symbol, col) =>
    symbol === "P" || symbol === "B" ? { row: 0, col, shape: shapes[symbol] } : [],
  );
  return { caption: "", marked: [], pieces };
}

test.each(SETS)("each fault of the %s set edits one line, and its encoders number in all four ways", async (set) => {
  const all = await subjectsOf(set);
  expect(new Set(all.map(({ encoder }) => encoder.numbering)).size).toBe(4);
  const having = (faults: number) => all.filter(({ planted }) => planted.length === faults).length;
  expect(having(1)).toBe(3 * having(2));
});

test("a step counts only if it is illegal, follows legal moves, and is one that the fault lets through", async () => {
  const { runner } = await workbench();
  const counts = async (subject: string, ...boards: string[]) => {
    const findings = [finding("2\nG B . # P\n", boards.map(row))];
    return (await judge(named(subject), { ...cost, findings }, runner)).faults[0].foundBy !== undefined;
  };
  expect(await counts("sokoban-names/walled-in-jumps", "GB.#P", "GBP#.")).toBe(true);
  expect(await counts("sokoban-names/walled-in-jumps", "GB.#P", "GB.#P")).toBe(false);
  expect(await counts("sokoban-names/walled-in-jumps", "GBP#.", "BP.#.")).toBe(false);
  expect(await counts("sokoban-names/walled-in-jumps", "GB.#P", "B..#P")).toBe(false);
  expect(await counts("sokoban-names/walled-in-jumps", "GBP#.")).toBe(false);
  expect(await counts("sokoban-names/box-jumps-at-wall", "GB.#P", "GBP#.")).toBe(false);
});

test("a clash counts only in a unit whose rule is lacking", async () => {
  const { runner } = await workbench();
  const marked = [0, 8].map((col) => ({ row: 0, col }));
  const labels = marked.map((cell) => ({ ...cell, text: "5", given: false }));
  const findings = [finding(".".repeat(81), [{ caption: "", marked, labels }])];
  const foundIn = async (subject: string) =>
    (await judge(named(subject), { ...cost, findings }, runner)).faults[0].foundBy;
  expect(await foundIn("sudoku-mixed/no-row-rule")).toBe(findings[0]);
  expect(await foundIn("sudoku-mixed/no-block-rule")).toBeUndefined();
});

test("a finding is innocent unless it gives an edited line, or none", async () => {
  const { runner } = await workbench();
  const subject = named("sokoban-sums/nothing-moves");
  const [{ file, line }] = subject.planted;
  const findings = [
    [{ file, line: line + 1 }],
    [
      { file, line: 1 },
      { file, line },
    ],
    [],
  ].map((lines) => finding("", [], lines));
  expect(figuresOf([await judge(subject, { ...cost, findings }, runner)])).toEqual(
    expect.arrayContaining([
      "edited line among the lines given: 1 of 1 (100.0%)",
      "findings that name only innocent lines: 1 of 3 (33.3%)",
    ]),
  );
});
