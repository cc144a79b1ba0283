import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import type { Bank, Decide } from "../../harness/bank/bank.ts";
import { duplicatesIn } from "../../harness/bank/duplicates.ts";
import { loadBank } from "../../harness/bank/load.ts";
import { writeBank } from "../../harness/bank/write.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { oracle } from "../../harness/problems/sokoban/oracle.ts";
import { folderWith } from "../support/folder.ts";
import { complaints, load, never } from "./loose-cases.ts";

const points = ({ cases }: Bank) => Object.fromEntries(cases.map((each) => [each.id, each.points]));

const PUZZLES = {
  "yes.txt": "2\nP . B G",
  "no.txt": "1\nP . B G",
  "wide.txt": "1\nP B G . .",
  "tall.txt": "1\nP\nB\nG",
};
const group = (id: string, points: number, ...pairs: (string[] | object)[]) => ({
  id,
  problem: "sokoban",
  title: id,
  points,
  pairs: pairs.map((pair) => (Array.isArray(pair) ? { files: pair } : pair)),
});
const bankOf = (...groups: object[]) => ({
  ...PUZZLES,
  "manifest.json": JSON.stringify({ formatVersion: 1, groups }, null, 1),
});

describe("loose cases", () => {
  test("share their problem's points by grid, and a problem with no case drops out", async () => {
    const bank = await load({ ...PUZZLES, "tall.txt": PUZZLES["wide.txt"].replace("1", "5") });
    expect(points(bank)).toEqual({ no: 17.5, yes: 17.5, tall: 17.5, wide: 17.5 });
    expect(bank.cases.map(({ pair }) => pair)).toEqual(["no", "no", "tall", "tall"]);
    expect(bank.groups.map(({ problem, points }) => [problem, points])).toEqual([["sokoban", 70]]);
  });

  test("a level with no horizon becomes the pair at its shortest length and one below", async () => {
    const { cases } = await load({ "set.sok": "#@ $ .#\n\n#@.$#\n\n#@*#" });
    expect(cases.map(({ id, solvable, pair }) => [id, solvable, pair])).toEqual([
      ["set#1@3", true, "set#1@3"],
      ["set#1@2", false, "set#1@3"],
      ["set#2@20", false, "set#2@20"],
      ["set#3@0", true, "set#3@0"],
    ]);
  });

  test("outside the bounds are kept, with a warning", async () => {
    const bank = await load({ "long.txt": "200\nP B G" });
    expect(points(bank)).toEqual({ long: 70 });
    expect(bank.warnings).toEqual([expect.stringMatching(/long.txt:1: outside the bounds .*maxHorizon is 120/)]);
  });

  test("keep apart when their names collide, and count once when named twice", async () => {
    const root = folderWith({ "a/1.txt": PUZZLES["yes.txt"], "b/1.txt": PUZZLES["wide.txt"] });
    const ids = async (...paths: string[]) =>
      Object.keys(points(await loadBank(loadConfig({ cases: paths.map((path) => join(root, path)) }), never)));
    expect(await ids("a", "b", "a/1.txt")).toEqual(["a/1", "b/1"]);
    expect(await ids("a/1.txt", "b/1.txt")).toEqual(["1", "1~2"]);
  });

  test("litter and notes are no cases, and other strays are named", async () => {
    const bank = await load({
      "yes.txt": PUZZLES["yes.txt"],
      "README.txt": "Hello",
      "._yes.txt": "\0",
      "__MACOSX/x": "\0",
      "tester.py": "",
    });
    expect(points(bank)).toEqual({ yes: 70 });
    expect(bank.warnings).toEqual([expect.stringContaining("tester.py")]);
  });

  test("every bad file is reported at once", async () => {
    const files = { ...PUZZLES, "a.txt": "3\nP B\nG", "b.txt": "123", "yes.out": "maybe" };
    expect(await complaints(load(files))).toEqual([
      "a.txt:3: row has 1 cell but the rows above have 2",
      expect.stringMatching(/^b.txt:1: /),
      'yes.out:1: an expected output must be SAT or UNSAT, but this is "maybe"',
    ]);
  });
});

describe("expected outputs", () => {
  const files = {
    "input/a.txt": PUZZLES["no.txt"],
    "output/a.txt": "SAT\n",
    "b.txt": PUZZLES["yes.txt"],
    "b.out": "\uFEFFunsat\r\n",
  };

  test("that disagree with the oracle stop the load, naming both files", async () => {
    expect(await complaints(load(files))).toEqual([
      expect.stringMatching(/^b.txt:1: the oracle finds a solution, but b.out:1 expects UNSAT; .*preferOracle/),
      expect.stringMatching(/^input\/a.txt:1: the oracle finds no solution, but output\/a.txt:1 expects SAT/),
    ]);
  });

  test("yield to the oracle with preferOracle", async () => {
    const { cases, warnings } = await load(files, { preferOracle: true });
    expect(cases.map(({ id, solvable }) => [id, solvable])).toEqual([
      ["b", true],
      ["input/a", false],
    ]);
    expect(warnings).toHaveLength(2);
  });

  test("are found beside a file that is named alone", async () => {
    const config = loadConfig({ cases: [join(folderWith(files), "input/a.txt")] });
    await expect(loadBank(config, never)).rejects.toThrow("expects SAT");
  });
});

describe("a bank", () => {
  const files = bankOf(
    group("one", 3, { files: ["yes.txt", "no.txt"], hidden: true }, ["wide.txt"]),
    group("two", 1, ["tall.txt"]),
  );

  test("is scaled to the rubric, and hides whole pairs", async () => {
    const bank = await load(files, { rubric: { sokoban: 40 } });
    expect(points(bank)).toEqual({ yes: 7.5, no: 7.5, wide: 15, tall: 10 });
    expect(bank.cases.filter(({ hidden }) => hidden).map(({ id }) => id)).toEqual(["yes", "no"]);
    expect(bank.warnings).toEqual([]);
  });

  test("drops whole pairs that narrower bounds touch, and spreads their points again", async () => {
    const narrowed = async (bounds: object) =>
      points(await load(files, { rubric: { sokoban: 40 }, bounds: { sokoban: bounds } }));
    expect(await narrowed({ maxHorizon: 1 })).toEqual({ wide: 30, tall: 10 });
    expect(await narrowed({ maxRows: 2 })).toEqual({ yes: 10, no: 10, wide: 20 });
    await expect(narrowed({ minHorizon: 9 })).rejects.toThrow("no case is left to grade");
  });

  test("must give each unsolvable case a solvable partner", async () => {
    expect(await complaints(load(bankOf(group("one", 1, ["no.txt"], ["yes.txt"]))))).toEqual([
      expect.stringMatching(/^no.txt:1: this case is unsolvable and has no solvable partner/),
    ]);
  });

  test("names each flaw of its manifest", async () => {
    const flawed = bankOf(
      group("one", 1, ["gone.txt"], ["../yes.txt"], ["yes.txt"], ["yes.txt"]),
      { ...group("one", 1, ["wide.txt"]), problem: "sudoku" },
      { ...group("two", 1), problem: "chess" },
    );
    expect(await complaints(load(flawed))).toEqual(
      [
        /^gone.txt: no such file/,
        /outside the bank's folder/,
        /listed twice/,
        /two groups/,
        /holds a Sokoban puzzle/,
        /^manifest.json:\d+: unknown problem "chess"/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
    await expect(load(bankOf(group("one", 1, { files: ["yes.txt"], hiden: true })))).rejects.toThrow(
      'did you mean "hidden"',
    );
  });

  test("warns of files that its manifest forgot", async () => {
    const { warnings } = await load(bankOf(group("one", 1, ["yes.txt", "no.txt"], ["wide.txt"])));
    expect(warnings).toEqual([expect.stringMatching(/does not list: tall.txt/)]);
  });

  test("keeps its hidden cases hidden inside a larger folder", async () => {
    const nested = Object.fromEntries(Object.entries(files).map(([name, text]) => [`bank/${name}`, text]));
    const bank = await load({ ...nested, "extra.txt": "1\nG B P" }, { rubric: { sokoban: 32 } });
    expect(bank.cases.filter(({ hidden }) => hidden).map(({ id }) => id)).toEqual(["bank/yes", "bank/no"]);
    expect(points(bank).extra).toBeCloseTo(8);
  });

  test("shows its duplicates, and hidden grids that a visible case gives away", async () => {
    const leaky = bankOf(
      group("one", 1, { files: ["yes.txt"], hidden: true }, ["slack.txt"], ["wide.txt"], ["copy.txt"]),
    );
    const { cases } = await load({ ...leaky, "slack.txt": "9\nP . B G", "copy.txt": PUZZLES["wide.txt"] });
    expect(duplicatesIn(cases)).toEqual([
      expect.stringMatching(/yes.txt:1: this case is hidden, but the visible case slack has the same grid/),
      expect.stringMatching(/copy.txt:1: the same puzzle as wide/),
    ]);
  });

  test("reads back as it was written, and is never written over anything", async () => {
    const folder = folderWith();
    const puzzles = [PUZZLES["yes.txt"], PUZZLES["no.txt"]].map(sokoban.parse);
    const drafts = [
      {
        id: "g",
        problem: sokoban,
        title: 'A "group"',
        points: 5,
        pairs: [{ name: "p", puzzles, hidden: true, note: "a\nb" }],
      },
    ];
    writeBank(folder, drafts);
    const bank = await loadBank(loadConfig({ cases: [folder] }), never);
    expect(bank.cases.map(({ id, puzzle, hidden }) => [id, puzzle, hidden])).toEqual([
      ["g/p-1", puzzles[0], true],
      ["g/p-2", puzzles[1], true],
    ]);
    expect(bank.groups[0]?.title).toBe('A "group"');
    expect(() => writeBank(folder, drafts)).toThrow("not empty");
  });
});

describe("past the oracle's budget", () => {
  const exhaustOracle = () => {
    const spy = vi.spyOn(sokoban, "oracle").mockReturnValue({ kind: "unknown" });
    onTestFinished(() => spy.mockRestore());
  };

  test("the reference decides, and finds a level's shortest length from plans that are not shortest", async () => {
    exhaustOracle();
    const wasteful: Decide = async (_, value) => {
      const puzzle = value as Parameters<typeof oracle>[0];
      const truth = oracle(puzzle);
      if (truth.kind !== "solvable") return truth;
      return { ...truth, answer: [...truth.answer, ..."LR".repeat(puzzle.horizon)].slice(0, puzzle.horizon) };
    };
    const { cases } = await load({ "far.sok": `#@${" ".repeat(20)}$.#` }, {}, wasteful);
    expect(cases.map(({ id, solvable, decidedBy }) => [id, solvable, decidedBy])).toEqual([
      ["far@21", true, "reference"],
      ["far@20", false, "reference"],
    ]);
  });

  test("a puzzle that nothing decides is refused", async () => {
    exhaustOracle();
    await expect(load(PUZZLES, {}, async () => ({ kind: "unknown" }))).rejects.toThrow(
      "yes.txt:1: neither the oracle nor",
    );
  });
});

test("the shipped bank is clean, inside the default bounds, and worth the rubric", async () => {
  const { cases, warnings } = await loadBank(loadConfig({}), never);
  const wide = {
    sudoku: { sizes: [4, 9, 16, 25] },
    sokoban: { maxRows: 100, maxCols: 100, maxBoxes: 99, minHorizon: 0, maxHorizon: 999, startOnGoal: true },
  };
  expect((await loadBank(loadConfig({ bounds: wide }), never)).cases).toHaveLength(cases.length);
  expect([...warnings, ...duplicatesIn(cases)]).toEqual([]);
  expect(cases.reduce((sum, each) => sum + each.points, 0)).toBeCloseTo(100);
  expect(cases.some(({ hidden }) => hidden)).toBe(true);
});
