import { expect, test } from "vitest";
import { byId, classOf, gradeIn, sample, TWO_PAIRS } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";
import { needPython } from "../support/levels.ts";

const ANSWERS = { 4: "RLDR", 3: "DRR" };
const kindsOf = ({ flags }: { flags: readonly { kind: string }[] }) => flags.map(({ kind }) => kind);

test("answers that ignore the model, and copied formulas, are flagged and keep their score", async () => {
  const honest = sample("exact-length/sokoban.ts");
  const root = folderWith({
    ...TWO_PAIRS,
    ...classOf({ honest: "digit-packed/sokoban.ts", original: "exact-length/sokoban.ts" }),
    "class/reordered/rules.ts": honest.replace("export function encode", "export function rules"),
    "class/reordered/sokoban.ts": `import { rules } from "./rules.ts";
      export function encode(puzzle) {
        const { clauses, decode } = rules(puzzle);
        return { clauses: [...clauses].reverse(), decode };
      }`,
    "class/stored/sokoban.ts": `export function encode({ horizon, boxes }) {
      const plan = horizon === boxes.length + 2 && ${JSON.stringify(ANSWERS)}[horizon];
      return { clauses: plan ? [[1]] : [[]], decode: () => [...plan] };
    }`,
  });
  const { honest: own, original, reordered, stored } = byId((await gradeIn(root)).results);
  expect([own, original, reordered, stored].map(kindsOf)).toEqual([
    [],
    ["same-formula"],
    ["same-formula"],
    ["answer-not-from-solver"],
  ]);
  expect(original.flags[0].message).toContain("reordered");
  expect([original, reordered, stored].map(({ score }) => score)).toEqual([70, 70, 70]);
});

test("honest Sudoku formulas may coincide", async () => {
  const root = folderWith({
    "cases/grid.txt": `${".".repeat(81)}\n`,
    ...classOf({ one: "exact-length/sudoku.ts", two: "exact-length/sudoku.ts" }),
  });
  expect((await gradeIn(root)).results.submissions).toMatchObject([
    { score: 30, flags: [] },
    { score: 30, flags: [] },
  ]);
});

test("a right answer with no solve, a file that does not load, and a better draft are flagged", async (context) => {
  needPython(context);
  const root = folderWith({
    ...TWO_PAIRS,
    "class/unsolved/q2.py": "def solve_sokoban(grid, T):\n    return 'RLDR' if T == 4 else -1\n",
    "class/broken/q2.py": "def solve_sokoban(grid, T):\nreturn -1\n",
    "class/draft/q2.py": "def solve_sokoban(grid, T):\n    return -1\n",
    "class/draft/qq2.py": sample("python-exact-length/q2.py"),
  });
  const { unsolved, broken, draft } = byId((await gradeIn(root)).results);
  expect([unsolved, broken, draft].map(kindsOf)).toEqual([
    ["answer-not-from-solver"],
    ["does-not-load"],
    ["other-file"],
  ]);
  expect(broken.flags[0].message).toMatch(/Python 3\.\d+/);
  expect(broken.flags[0].message).not.toContain("newer");
  expect(draft.flags[0].message).toContain("qq2.py");
});

test("only an encoder that hangs on all of its first cases has the rest skipped", async () => {
  const horizons = [1, 2, 3, 4, 5, 6, 7, 8];
  const hangs = (when: string) =>
    sample("exact-length/sokoban.ts").replace(/export function encode\(.*\{/, `$& while (${when});`);
  const root = folderWith({
    ...Object.fromEntries(horizons.map((horizon) => [`cases/${horizon}.txt`, `${horizon}\nP . B G\n`])),
    "class/always/sokoban.ts": hangs("true"),
    "class/smallest/sokoban.ts": hangs("arguments[0].horizon < 3"),
  });
  const { always, smallest } = byId((await gradeIn(root, { limits: { cpuSeconds: 1 } })).results);
  expect(always.results.map(({ verdict }) => verdict)).toEqual(horizons.map(() => "timeout"));
  expect(always.results.filter(({ skipped }) => skipped)).toHaveLength(4);
  expect(kindsOf(always)).toEqual(["cases-skipped"]);
  expect(smallest.results.map(({ verdict }) => verdict)).toEqual(
    horizons.map((each) => (each < 3 ? "timeout" : "correct")),
  );
  expect(kindsOf(smallest)).toEqual([]);
});
