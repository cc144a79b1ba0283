import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Bank } from "../../harness/bank/bank.ts";
import { readPuzzles } from "../../harness/bank/read-puzzles.ts";
import { sampleOf } from "../../harness/bank/sample.ts";
import { streamLines } from "../../harness/bank/stream-lines.ts";
import { decodeText } from "../../harness/files/read-text.ts";
import { folderWith } from "../support/folder.ts";
import { complaints, load } from "./loose-cases.ts";
import { numberedPuzzle, numberedPuzzles, SOLVED } from "./sudoku-lines.ts";

const fileWith = (content: string | Uint8Array) => join(folderWith({ "many.txt": content }), "many.txt");
const listed = ({ cases }: Bank) => cases.map(({ id, problem, puzzle }) => [id, problem.format(puzzle)]);
const inRows = (cells: string) => cells.replace(/.{9}/g, "$&\n");

test("a file over 2 MiB is read whole", () => {
  const rows = numberedPuzzles(13_500).map((puzzle) => `${puzzle},${SOLVED}`);
  const entries = readPuzzles(fileWith(["quizzes,solutions", ...rows].join("\n")));
  expect([entries.length, entries.at(-1)?.line]).toEqual([13_500, 13_501]);
});

test("too many puzzles get the offer of a sample, in one file or in several", async () => {
  expect(await complaints(load({ "many.txt": numberedPuzzles(20_001).join("\n") }))).toEqual([
    'many.txt: its 20,001 puzzles pass the limit of 20,000; to take a seeded sample, put "sample": { "sudoku": 500 } in the config',
  ]);
  const half = "1..2.....1.....4,\n".repeat(10_001);
  expect(await complaints(load({ "a.txt": half, "b.txt": half }))).toEqual([
    expect.stringMatching(/^b.txt: .*"sample"/),
  ]);
});

describe("a sample", () => {
  const PUZZLES = numberedPuzzles(3500);
  const settings = { sample: { sudoku: 6 }, seed: 3 };
  /** Fixed, since a course's cases must not change with a release. */
  const NUMBERS = [3, 488, 814, 1766, 1812, 2241];

  test("is stated, keeps each puzzle's number, and leaves a small file whole", async () => {
    const bank = await load({ "many.txt": PUZZLES.join("\n"), "own.txt": SOLVED }, settings);
    expect(bank.groups[0]?.title).toBe("Sudoku cases: 6 of 3,500 in many.txt, chosen by seed 3");

    expect(listed(bank)).toEqual([...NUMBERS.map((n) => [`many#${n}`, numberedPuzzle(n - 1)]), ["own", SOLVED]]);
  });

  test.for(
    Object.entries({
      "a table in UTF-16": () => Buffer.from(`\uFEFFpuzzle,solution\r\n${PUZZLES.join(",\r\n")}`, "utf16le"),
      "bare rows": () => PUZZLES.map(inRows).join(""),
      "rows with rules between grids": () => PUZZLES.map(inRows).join("---------\n"),
      "rows with titles": () => PUZZLES.map((cells, n) => `Grid ${n}\n${inRows(cells)}`).join(""),
    }),
  )("is the same from %s", async ([, content]) => {
    const fromLines = await load({ "many.txt": PUZZLES.join("\n") }, settings);
    expect(listed(await load({ "many.txt": content() }, settings))).toEqual(listed(fromLines));
  });

  test("holds each chosen puzzle to its own expected output", async () => {
    const claims = PUZZLES.map((_, index) => (index + 1 === NUMBERS[2] || index === 0 ? "UNSAT" : "SAT"));
    expect(await complaints(load({ "many.txt": PUZZLES.join("\n"), "many.out": claims.join("\n") }, settings))).toEqual(
      [expect.stringContaining(`many.out:${NUMBERS[2]} expects UNSAT`)],
    );
  });

  test("does not pass over a line of the wrong length", async () => {
    const damaged = PUZZLES.with(3400, SOLVED.slice(1)).join("\n");
    expect(await complaints(load({ "many.txt": damaged }, settings))).toEqual([
      expect.stringContaining("many.txt:3401: this line has 80 cells"),
    ]);
  });

  test("of Sokoban counts levels", async () => {
    const levels = [1, 2, 3, 4, 5].map((gap) => `#@$${" ".repeat(gap)}.#`).join("\n\n");
    expect((await load({ "set.sok": levels }, { sample: { sokoban: 2 } })).cases).toHaveLength(4);
  });

  test("favours no part of a file, and grows by adding", () => {
    const items = Array.from({ length: 40 }, (_, index) => index);
    const chosen = (size: number, seed: number) => sampleOf(items, size, seed).chosen.map(({ item }) => item);
    const all = Array.from({ length: 1000 }, (_, seed) => chosen(4, seed)).flat();
    const counts = items.map((item) => all.filter((other) => other === item).length);
    expect([Math.min(...counts) > 65, Math.max(...counts) < 135]).toEqual([true, true]);
    expect(chosen(9, 1)).toEqual(expect.arrayContaining(chosen(4, 1)));
  });
});

test("a stream gives the lines that the whole text has", () => {
  const part = fc.constantFrom("\n", "\r\n", "\r", "\r\r\n", "é", "\u{1F600}", "x".repeat(1023), "y".repeat(681));
  fc.assert(
    fc.property(fc.array(part, { maxLength: 18, size: "max" }), fc.constantFrom("utf8", "utf16le"), (parts, coding) => {
      const bytes = Buffer.from(`\uFEFF${parts.join("")}`, coding);
      expect([...streamLines(fileWith(bytes))]).toEqual(decodeText(bytes).split("\n"));
    }),
    { seed: 1, numRuns: 150 },
  );
});
