import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadConfig } from "../../../harness/config/load.ts";
import { packagePath } from "../../../harness/files/package.ts";
import { check, solve } from "../../../harness/index.ts";
import { byId, gradeIn } from "../../support/encoders.ts";
import { folderWith, type Tree, writeTree } from "../../support/folder.ts";
import { DECODE, DIMACS, ENCODE, RIGHT, SOLVABLE, shell, UNSOLVABLE } from "./course.ts";

const config = { contract: { sudoku: DIMACS } };
const CASES = { "cases/a.txt": SOLVABLE, "cases/b.txt": UNSOLVABLE };
const within = (folder: string, tree: Tree) =>
  Object.fromEntries(Object.entries(tree).map(([path, text]) => [`${folder}/${path}`, text]));

test("grade scores and measures programs, flags one that ignores the solver, and pages keep output as text", async () => {
  const answer = DECODE.replace(
    "if ($v > 0)",
    'if (substr("123456789456789123789123456234567891567891234891234567345678912678912345912345678", int((v - 1) / 9) + 1, 1) == (v - 1) % 9 + 1)',
  );
  const root = folderWith({
    ...CASES,
    ...within("class/right", RIGHT),
    ...within("class/knows-it", { ...RIGHT, sat2sud: shell(answer) }),
    ...within("class/markup", { ...RIGHT, sud2sat: shell("echo '<script>alert(1)</script>'") }),
  });
  const { right, markup, "knows-it": knowsIt } = byId((await gradeIn(root, config)).results);
  expect(right).toMatchObject({ score: 30, files: { sudoku: "sud2sat" }, flags: [] });
  expect(right.results[0]).toMatchObject({ variables: 729, clauses: 7371 });
  expect(knowsIt.flags.map(({ kind }) => kind)).toEqual(["answer-not-from-solver"]);
  expect(markup.score).toBe(0);
  const page = readFileSync(`${root}/out/students/markup.html`, "utf8");
  expect(page).toContain("&lt;script&gt;alert(1)");
  expect(page).not.toContain("<script>alert(1)");
});

test("each config in the manual's page loads", () => {
  const page = readFileSync(packagePath("docs/other-courses.md"), "utf8");
  const configs = [...page.matchAll(/^```json\n(.*?)^```$/gms)].map(([, text]) => loadConfig(JSON.parse(text)));
  const kinds = configs.flatMap(({ contract = {} }) => Object.values(contract).map(({ kind }) => kind));
  expect(new Set(kinds)).toEqual(new Set(["function", "dimacs", "program"]));
});

test("a later run with a new case does not build again", async () => {
  const build = 'echo "echo built at $(date +%s%N) $(od -An -N4 -tx4 /dev/urandom) >&2" >sud2sat';
  const settings = { contract: { sudoku: { kind: "dimacs", build } } } as const;
  const root = folderWith({ "cases/a.txt": SOLVABLE, ...within("class/one", { ...RIGHT, sud2sat: "true" }) });
  const [first] = byId((await gradeIn(root, settings)).results).one.results;
  writeTree(root, CASES);
  const [, second] = byId((await gradeIn(root, settings)).results).one.results;
  expect(first.reason).toContain("built at");
  expect(second.reason).toBe(first.reason);
});

test("solve takes either program, their folder, or still the usual function", async () => {
  const root = folderWith({ "puzzle.txt": SOLVABLE, ...within("work", RIGHT) });
  const usual = packagePath("submissions/digit-packed/sudoku.ts");
  const encoder = [`${root}/work/sud2sat`, `${root}/work/sat2sud`, `${root}/work`, usual];
  const solutions = await solve({ file: `${root}/puzzle.txt`, encoder, config });
  expect(solutions).toMatchObject([...Array(3).fill({ outcome: "solved", clauses: 7371 }), { outcome: "solved" }]);
});

test("check finds and shrinks a program's fault", async () => {
  const ignoresNines = ENCODE.replace("[1-9]", "[1-8]");
  const root = folderWith({ ...CASES, ...within("work", { ...RIGHT, sud2sat: shell(ignoresNines) }) });
  const options = { encoder: `${root}/work`, config, cases: [`${root}/cases`], seed: 1, puzzles: 20, jobs: 1 };
  const [finding] = (await check(options)).findings;
  const givens = finding.witness.puzzle.replaceAll(".", "");
  expect(givens).toContain("9");
  expect(givens.length).toBeLessThan(UNSOLVABLE.replaceAll(".", "").length);
});
