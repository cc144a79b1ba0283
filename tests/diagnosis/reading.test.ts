import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { subjectsOf } from "../../bench/reading/subjects.ts";
import { findingText } from "../../harness/diagnosis/finding-text.ts";
import { Reader } from "../../harness/diagnosis/reading/reader.ts";
import type { Finding } from "../../harness/results/results.ts";
import { needProgram } from "../support/needs.ts";
import { onlyIfThorough } from "../support/thorough.ts";
import { edited, explained } from "./explained.ts";

const fixture = (name: string): string => readFileSync(new URL(`../fixtures/reading/${name}`, import.meta.url), "utf8");
const linesOf = ({ lines }: Finding): number[] => lines.map(({ line }) => line);

const WALLED_IN = ["if here in marks:", "if exits:"] as const;
const NEVER_MOVES = ["man(here, then), crate(here, then)]", "crate(here, then)]"] as const;
const OVERLAP = ["(limit + 1 + time)", "(limit + time)"] as const;
const LOST_AT_WALL = ["rules.append(shove)", "pass"] as const;
const STOPS_EARLY = ["range(limit + 1)", "range(limit)"] as const;

async function read(puzzles: string[], ...edits: (readonly [string, string])[]) {
  const { text, lineOf } = edited(fixture("listed_clauses.py"), ...edits);
  const files = new Map([["q2.py", Buffer.from(text)]]);
  return {
    findings: await explained(
      { problem: "sokoban", entry: "q2.py", files },
      puzzles,
      edits.length > 2 ? ["box-into-wall"] : [],
    ),
    lineOf,
  };
}

describe("in Python, with clauses in a plain list", () => {
  beforeEach((context) => void needProgram(context, "python3"));

  test("a clause that is too strong is quoted, with the line that built it, and is one fault", async () => {
    const { findings, lineOf } = await read(["1/PBG", "1/P.BG"], NEVER_MOVES);
    const line = lineOf("[-crate(here, now)");
    expect(findings).toMatchObject([{ part: "clauses", event: expect.stringContaining("The plan R pushes the box") }]);
    expect(linesOf(findings[0])[0]).toBe(line);
    expect(findings[0].clause?.terms).toBe("[-crate((0, 1), 0), crate((0, 1), 1)]");
    const text = findingText(findings[0]);
    expect(text).toContain(`Too strong: q2.py:${line} forbids a legal push.`);
    expect(text).toContain("It says: if the box is at row 1, column 2 at step 0, then it is there at step 1.");
    expect(text).toContain("P B G  ->  . P *");
  });

  test("a walled-in player who jumps is shown, beside the line that skips its cell", async () => {
    const { findings, lineOf } = await read(["1/P#BG"], WALLED_IN);
    expect(findings).toMatchObject([
      { part: "clauses", clause: { missing: true, terms: "[-man((0, 0), 0), man((0, 0), 1)]" } },
    ]);
    expect(findings[0].message).toContain("the player jumps from column 1 to column 3");
    expect(linesOf(findings[0]).slice(0, 2)).toEqual([lineOf("*(man(out"), lineOf("if exits:")]);
  });

  test("a box that vanishes at a wall gets the rule, two boards and the missing clause", async () => {
    const { findings, lineOf } = await read(["1/GPB"], LOST_AT_WALL);
    const boxes = findings[0].boards?.map(({ pieces = [] }) => pieces.filter(({ shape }) => shape === "box").length);
    expect(findings).toMatchObject([
      { rule: expect.stringContaining("pushed into a wall"), clause: { missing: true } },
    ]);
    expect(boxes).toEqual([1, 0]);
    expect(linesOf(findings[0])[0]).toBe(lineOf("crate(far, then)"));
  });

  test("ranges that overlap give both facts, their number, and both numberings", async () => {
    const { findings, lineOf } = await read(["2/PB.G"], OVERLAP);
    expect(findings).toMatchObject([{ kind: "numbers-collide", part: "numbering" }]);
    expect(findings[0].message).toMatch(/man\(\(0, 1\), 2\) and crate\(\(0, 1\), 0\) are both 10/);
    expect(linesOf(findings[0])).toEqual(expect.arrayContaining([lineOf("return time"), lineOf(OVERLAP[1])]));
  });

  test("a numbering that hands on another's numbers is given with it", async () => {
    const own = "return (limit + 1 + time) * area + cell[0] * len(grid[0]) + cell[1] + 1";
    const { findings, lineOf } = await read(["2/PB.G"], [own, "return man(cell, limit + time)"]);
    expect(linesOf(findings[0]).slice(0, 2)).toEqual([lineOf("return time"), lineOf("return man")]);
  });

  test("a rule that calls its numberings by other names is not taken for a helper", async () => {
    const aliased = [
      "rules.append([-crate(here, now), man(here, then), crate(here, then)])",
      "rules.append(stays(crate, here, now))",
    ] as const;
    const helper = [
      "def solve_sokoban",
      "def stays(at, cell, t):\n    return [-at(cell, t), at(cell, t + 1)]\ndef solve_sokoban",
    ] as const;
    const { findings, lineOf } = await read(["1/PBG"], aliased, helper);
    expect(linesOf(findings[0])[0]).toBe(lineOf("return [-at"));
  });

  test("a legal model with a wrong answer clears the formula, and blames the decoder", async () => {
    const { findings, lineOf } = await read(["1/PBG"], STOPS_EARLY);
    expect(findings).toMatchObject([{ part: "decoder", witness: { solution: "R", answer: "" } }]);
    expect(linesOf(findings[0])).toContain(lineOf("times ="));
  });

  test("a plan of one move too many is a false solution, and no line is guessed", async () => {
    const { findings } = await read(["1/P.BG"], ["    area =", "    limit += 1\n    area ="]);
    expect(findings).toMatchObject([{ witness: { verdict: "false-solution" }, part: "clauses", lines: [] }]);
    expect(findings[0].rule).toContain("after the last move allowed");
    expect(findings[0].blame).toContain("a step beyond the last move allowed");
  });

  test("three faults get a finding each, though only one shows on the puzzle that was tried", async () => {
    const { findings, lineOf } = await read(["2/G.BP"], OVERLAP, NEVER_MOVES, LOST_AT_WALL);
    expect(findings.map(({ part }) => part)).toEqual(["numbering", "clauses", "clauses"]);
    expect(findings.map(({ clause }) => clause?.missing)).toEqual([undefined, undefined, true]);
    expect(linesOf(findings[0])).toContain(lineOf(OVERLAP[1]));
    expect(linesOf(findings[1])).toContain(lineOf("[-crate(here, now)"));
  });

  test("one variable for all that lies off the board is no collision", async () => {
    const offBoard = [
      "        return time * area",
      "        if cell not in marks:\n            return 999\n        return time * area",
    ] as const;
    const anyWay = [
      "*(man(out, then) for out in exits)]",
      "*(man((y + dy, x + dx), then) for dy, dx in WAYS)]",
    ] as const;
    const { findings } = await read(["2/PB.G"], OVERLAP, offBoard, anyWay, ["rules = []", "rules = [[-999]]"]);
    expect(findings.map(({ part }) => part)).toEqual(["numbering"]);
  });

  test("a decoder's fault is found behind a clause that refuses every plan", async () => {
    const { findings } = await read(["1/PBG"], NEVER_MOVES, STOPS_EARLY);
    expect(findings.map(({ part }) => part)).toEqual(["clauses", "decoder"]);
    expect(findings[1].message).toContain("once your other fault is mended");
  });

  test("where the numbers have no pattern, nothing is claimed but the verdict", async () => {
    const scramble = "bootstrap_with=[[v // abs(v) * pow(abs(v) + 1, 5, 10007) for v in rule] for rule in rules]";
    const { findings } = await read(["1/PBG"], NEVER_MOVES, ["bootstrap_with=rules", scramble]);
    expect(findings).toHaveLength(1);
    expect(findings[0]).toMatchObject({ lines: [], witness: { verdict: "missed-solution" } });
    expect([findings[0].part, findings[0].clause]).toEqual([undefined, undefined]);
  });
});

const SUBJECTS = [...(await subjectsOf("tuning")), ...(await subjectsOf("set-aside"))];
const subject = (wanted: string) => SUBJECTS.find(({ name }) => name === wanted) as (typeof SUBJECTS)[number];
const GRID = ".".repeat(81);

test.for([
  ["sokoban-sums/nothing-moves", "1/PBG", "clauses"],
  ["sokoban-names/no-step-left", "1/GBP", "clauses"],
  ["sokoban_mixed/no-push-up", "1/G/B/P", "clauses"],
  ["sokoban_inline/ranges-overlap", "2/PB.G", "numbering"],
  ["sokoban-floor-graph/first-move-lost", "1/PBG", "decoder"],
  ["sokoban-floor-graph/frames-overlap", "2/PBG", "numbering"],
  ["sokoban_looks_back/no-push-sideways", "1/PBG", "clauses"],
  ["sudoku-mixed/cells-overlap", GRID, "numbering"],
  ["sudoku_inline/no-nine", `${GRID.slice(2)}83`, "clauses"],
  ["sudoku_inline/transposes", `.1${GRID.slice(2)}`, "decoder"],
])("finds the edited line of %s, and keeps lines out of its rule and event", async ([name, puzzle, part], context) => {
  const { source, planted } = subject(name);
  if (source.entry.endsWith(".py")) {
    onlyIfThorough(context);
    needProgram(context, "python3");
  }
  const findings = await explained(source, [puzzle]);
  expect(findings).toMatchObject([{ part }]);
  expect(linesOf(findings[0])).toContain(planted[0].line);
  expect(findings[0].lines.length).toBeLessThanOrEqual(3);
  expect(`${findings[0].rule} ${findings[0].event}`).not.toContain(source.entry);
});

test("a helper with variables of its own is given with the line that calls it", async (context) => {
  needProgram(context, "python3");
  const { source, planted } = subject("sokoban_preconditions/steps-share-a-counter");
  expect((await explained(source, ["2/P.BG"])).map(linesOf)).toEqual([expect.arrayContaining([planted[0].line])]);
});

test("a cell that only inline arithmetic speaks of is read like those that a function numbers", async () => {
  const { source, planted } = subject("sudoku-clash-generator/transposes");
  const findings = await explained(source, [`.1${GRID.slice(2)}`]);
  expect(findings).toMatchObject([{ part: "decoder" }]);
  expect(linesOf(findings[0])).toContain(planted[0].line);
});

test("a failure is told even if reading finds nothing wrong", async () => {
  const read = vi.spyOn(Reader.prototype, "read").mockResolvedValue([]);
  onTestFinished(() => read.mockRestore());
  const findings = await explained(subject("sokoban-sums/nothing-moves").source, ["1/PBG"]);
  expect(findings).toMatchObject([{ kind: "too-strong", witness: { verdict: "missed-solution" } }]);
});

test("a board on which no meaning can be checked yields to one on which it can", async () => {
  const findings = await explained(subject("sokoban-sums/box-vanishes-at-wall").source, ["1/G#BP", "1/BPG"]);
  expect(findings).toMatchObject([{ event: expect.stringContaining("pushed off the board"), lines: [] }]);
});

test("a push into a border that nothing closes is blamed neither on the push nor on the start", async (context) => {
  needProgram(context, "python3");
  const findings = await explained(subject("sokoban_inline/box-through-wall").source, ["1/BPG"]);
  expect(findings).toMatchObject([{ part: "clauses", lines: [] }]);
});

test("moves that share numbers with cells are blamed on their offset, not on the rules that they spoil", async (context) => {
  needProgram(context, "python3");
  const { source, planted } = subject("sokoban_strides/moves-on-last-cell");
  const findings = await explained(source, ["1/PBG"]);
  expect(findings.map((finding) => linesOf(finding)[0])).toEqual([planted[0].line]);
});

test("a function that hands on another's numbers does not collide with it", async () => {
  const original = readFileSync(new URL("../../bench/diagnosis/encoders/sudoku-pairs.ts", import.meta.url), "utf8");
  const { text } = edited(original, ["block - (block % side) +", "Math.floor(block / side) +"]);
  const files = new Map([["sudoku.ts", Buffer.from(text)]]);
  const findings = await explained({ problem: "sudoku", entry: "sudoku.ts", files }, [GRID]);
  expect(findings).toMatchObject([{ part: "clauses" }]);
});
