import { join } from "node:path";
import { expect, test } from "vitest";
import { readFolder } from "../../harness/course/bundle.ts";
import { satgrade } from "../support/command.ts";
import { sample } from "../support/encoders.ts";
import { folderWith, type Tree } from "../support/folder.ts";
import { smallCourse } from "./small-course.ts";

const cases = (tree: Tree, ...args: string[]) => satgrade(["cases", ...args], { cwd: folderWith(tree) });

test("lists each case with its truth, points and pair", async () => {
  const { stdout } = await cases(smallCourse());
  expect(stdout.split("\n").map((line) => line.trim().replace(/ +/g, " "))).toEqual([
    "Small boards (10.00 points)",
    "return-4 T=4 solvable 2.50",
    "+ return-3 T=3 unsolvable 2.50",
    "down-3 T=3 solvable 2.50 hidden",
    "+ down-2 T=2 unsolvable 2.50 hidden",
    "",
    expect.stringContaining("4 cases (2 solvable, 2 hidden) in 2 pairs and 1 group."),
    "",
  ]);
});

test("check exits 1 for what deserves a look", async () => {
  const course = smallCourse();
  const { status, stdout } = await cases(
    { ...course, "cases/down-2.txt": course["cases/return-3.txt"], "cases/new.txt": "1\nP B G" },
    "check",
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(/manifest does not list: new\.txt\n.*down-2\.txt:1: this case is hidden, but the visible/);
});

test("check exits 2 for a reference encoder that contradicts the bank", async () => {
  const course = {
    ...smallCourse({ reference: { sokoban: "own/sokoban.mjs" } }),
    "own/sokoban.mjs": sample("always-unsatisfiable/sokoban.mjs"),
  };
  const { status, stderr } = await cases(course, "check");
  expect([status, stderr]).toEqual([2, expect.stringMatching(/return-4\.txt:1: case return-4 is solvable.*disagrees/)]);
});

test("limits suggests five times what right encoders needed, and leaves wrong ones out", async () => {
  const padded = `import { encode as plain } from "./lib/plain.ts";
    export function encode(puzzle) {
      const { clauses, decode } = plain(puzzle);
      return { decode, clauses: [...clauses, ...Array(30_000).fill([1, -1])] };
    }`;
  const good = {
    "good/big/sokoban.ts": padded,
    "good/big/lib/plain.ts": sample("exact-length/sokoban.ts"),
    "good/wrong/sokoban.mjs": sample("always-unsatisfiable/sokoban.mjs"),
  };
  const { stdout, stderr } = await cases({ ...smallCourse(), ...good }, "limits", "good");
  expect(stderr).toContain("the Sokoban encoder of wrong is left out: missed-solution on return-4");
  expect(stdout).toMatch(/clauses +10000000 +160000 +31\d{3} +big on return-4/);
  expect(JSON.parse(`{${stdout.trim().split("\n").at(-1)}}`).limits).toMatchObject({ clauses: 160_000 });
});

test("generate writes a bank that passes the check, the same for one seed and another for the next", async () => {
  const settings = { rubric: { sokoban: 0 }, bounds: { sudoku: { sizes: [4] } } };
  const cwd = folderWith({ "satgrade.config.json": JSON.stringify(settings) });
  const generate = async (out: string, ...seed: string[]) => {
    const { stdout } = await satgrade(["cases", "generate", "--out", out, ...seed], { cwd });
    return { seed: /^Seed (\d+) /m.exec(stdout)[1], files: readFolder(join(cwd, out)) };
  };
  const first = await generate("first", "--seed", "1");
  expect(String(first.files["manifest.json"])).toMatch(/"hidden": true[\s\S]*A trap for/);
  expect(await satgrade(["cases", "check", "first"], { cwd })).toMatchObject({ status: 0 });

  const fresh = await generate("fresh");
  expect(fresh.files, `seed ${fresh.seed}`).not.toEqual(first.files);
  expect(BigInt(fresh.seed)).toBeGreaterThan(2n ** 64n);
  expect(await generate("again", "--seed", fresh.seed)).toEqual(fresh);
});
