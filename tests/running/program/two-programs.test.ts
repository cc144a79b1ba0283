import { expect, test } from "vitest";
import { problemNamed } from "../../../harness/problems/index.ts";
import { wantsPython2 } from "../../../harness/sandbox/program/python-version.ts";
import { needPython } from "../../support/levels.ts";
import { which } from "../../support/needs.ts";
import {
  CLASHING,
  courseWith,
  DECODE,
  DIMACS,
  ENCODE,
  filesOf,
  RIGHT,
  RIGHT_AND_UNFLAGGED,
  SOLVABLE,
  shell,
  UNSOLVABLE,
} from "./course.ts";

const containing = (text: string) => expect.stringContaining(text);

test("the usual ways of calling are graded, and a stray one is flagged with the way that worked", async () => {
  const grade = await courseWith(DIMACS);
  expect(await grade(RIGHT, SOLVABLE, UNSOLVABLE)).toMatchObject([RIGHT_AND_UNFLAGGED, RIGHT_AND_UNFLAGGED]);
  const strays = {
    "`sh sud2sat PUZZLE FORMULA`": { sud2sat: `${ENCODE} <"$1" >"$2"`, sat2sud: `${DECODE} <"$1" >"$2"` },
    "`sh sud2sat PUZZLE` writing to out.cnf": { sud2sat: `${ENCODE} <"$1" >out.cnf && echo Wrote it` },
    "`sh sat2sud` with the result in model.txt": { sat2sud: `${DECODE} <model.txt` },
    "`sh sat2sud < RESULT` writing to grid.txt": { sat2sud: `${DECODE} >grid.txt` },
  };
  for (const [way, scripts] of Object.entries(strays)) {
    const own = Object.fromEntries(Object.entries(scripts).map(([name, body]) => [name, shell(body)]));
    const flag = expect.stringMatching(/^other-calling-convention: The assignment states/);
    const [run] = await grade({ ...RIGHT, ...own });
    expect(run, way).toMatchObject({ verdict: "correct", flag });
    expect(run.flag).toContain(way);
  }
});

test("a sample that came with a program is taken neither for the puzzle nor for its formula", async () => {
  const grade = await courseWith(DIMACS);
  const sud2sat = shell(`${ENCODE} <puzzle.txt >formula.cnf`);
  const runs = await grade({ ...RIGHT, sud2sat, "puzzle.txt": CLASHING, "formula.cnf": "1 0\n" }, SOLVABLE, UNSOLVABLE);
  const right = { verdict: "correct", flag: containing("with the puzzle in puzzle.txt writing to formula.cnf") };
  expect(runs).toMatchObject([right, right]);
});

test("the two programs can pass a file between them, and no file lasts into the next puzzle", async () => {
  const grade = await courseWith(DIMACS);
  const sud2sat = shell(
    `cat note kept "$HOME/away" >&2 2>/dev/null; echo stale | tee note kept >"$HOME/away"\n${ENCODE}`,
  );
  const runs = await grade({ sud2sat, sat2sud: shell(`test -e note && ${DECODE}`), kept: "new\n" }, SOLVABLE, SOLVABLE);
  for (const run of runs)
    expect(run).toMatchObject({ ...RIGHT_AND_UNFLAGGED, output: expect.stringMatching(/^new\n1/) });
});

test("scripts start without a #! line, with CRLF, in a folder of their name, or through a wrapper", async (context) => {
  needPython(context);
  const grade = await courseWith(DIMACS);
  const inPython = `import subprocess\r\nsubprocess.run(${JSON.stringify(ENCODE)}, shell=True)\r\n`;
  const handIns = [
    { sud2sat: inPython, sat2sud: DECODE.replaceAll("\n", "\r\n") },
    { "sud2sat/main.py": inPython, "Sat2Sud.sh": DECODE },
    {
      "work/sud2sat": "#!/opt/elsewhere/bash\r\n./parts/encode.py\r\n",
      "work/parts/encode.py": `#!/Users/someone/bin/python3.7\r\n${inPython}`,
      "work/sat2sud": shell(DECODE),
    },
  ];
  for (const handIn of handIns) expect(await grade(handIn)).toMatchObject([RIGHT_AND_UNFLAGGED]);
});

test("JavaScript and TypeScript run as they are, and an error names its line", async () => {
  const grade = await courseWith(DIMACS);
  const piping = (command: string) => `execSync(${JSON.stringify(command)}, { stdio: "inherit" });`;
  const handIn = {
    "sud2sat.ts": 'import { encode } from "./rules";\nawait Promise.resolve();\nencode();',
    "rules.ts": `import { execSync } from "node:child_process";\nexport function encode(): void {\n${piping(ENCODE)}\n}`,
    "sat2sud.js": `const { execSync } = require("child_process");\n${piping(DECODE)}`,
  };
  expect(await grade(handIn)).toMatchObject([RIGHT_AND_UNFLAGGED]);
  expect(await grade({ ...handIn, "rules.ts": "\nexport function encode( {" })).toMatchObject([
    { verdict: "crash", at: { file: "rules.ts", line: 2 } },
  ]);
  const throwing =
    'import { Cnf } from "satgrade/encoder";\nconst cnf: Cnf = new Cnf();\nif (require.main === module)\n throw new Error("no");';
  expect(await grade({ ...handIn, "sud2sat.ts": throwing })).toMatchObject([
    { verdict: "crash", at: { file: "sud2sat.ts", line: 4 }, reason: containing("Error: no") },
  ]);
});

test("Python 2 is run by Python 2, or is not graded; so is a script whose interpreter is missing", async (context) => {
  needPython(context);
  const grade = await courseWith(DIMACS);
  const [old] = await grade({
    "sud2sat.py": `import os\nprint "c old",\nos.system(${JSON.stringify(ENCODE)})`,
    sat2sud: RIGHT.sat2sud,
  });
  const hasPython2 = [which("python2"), which("python2.7")].some((path) => path && !path.includes("/shims/"));
  const notGraded = { verdict: "not-graded", reason: containing("apt-get install python2") };
  expect(old).toMatchObject(hasPython2 ? RIGHT_AND_UNFLAGGED : notGraded);
  expect(await grade({ ...RIGHT, sud2sat: "#!/usr/bin/env rare-language\n" })).toMatchObject([
    { verdict: "not-graded", reason: containing("needs rare-language") },
  ]);
});

test("a stray print statement is a crash in a file that only Python 3 could run", async (context) => {
  needPython(context);
  const grade = await courseWith(DIMACS);
  expect(await grade({ "sud2sat.py": 'print(f"p cnf {1} 0")\nprint "x"', sat2sud: RIGHT.sat2sud })).toMatchObject([
    { verdict: "crash", at: { file: "sud2sat.py", line: 2 } },
  ]);
  const errors = `  File "a.py", line 1\nSyntaxError: Missing parentheses in call to 'print'.`;
  const isOld = (code: string) =>
    wantsPython2({ status: 1, errors, printed: "", written: [] }, filesOf({ "a.py": `${code}\nprint "x"` }), "");
  const newer = ["#!/usr/bin/env python3", 'print(1, end="")', "def f(a) -> int: pass", "def f(a: int): pass"];
  const either = ["print(1)", '# f"x"', `"""\nx := f"a"\n"""`, `x = "f" if"" else 'f'`, "print(dict(a=1, end=2))"];
  expect([newer.filter(isOld), either.filter(isOld)]).toEqual([[], either]);
});

test.each([
  ["TabError: inconsistent use of tabs and spaces in indentation", 'print "x"', true],
  ["SyntaxError: invalid syntax", 'raise ValueError, "x"\nif x: print >>sys.stderr, x', true],
  ["AttributeError: 'dict' object has no attribute 'iteritems'", "print(1)", true],
  ["ModuleNotFoundError: No module named 'cStringIO'", "print(1)", true],
  ["SyntaxError: invalid syntax", 'print (1)\n# print "x"', false],
])("%s in %j calls for Python 2: %s", (error, code, isOld) => {
  const step = { status: 1, errors: `  File "a.py", line 1\n${error}`, printed: "", written: [] };
  expect(wantsPython2(step, filesOf({ "a.py": code }), "")).toBe(isOld);
});

test("an interpreter gets the options on a script's #! line", async () => {
  const grade = await courseWith(DIMACS);
  const sud2sat = `#!/opt/local/bin/awk -f\n${ENCODE.slice("awk '".length, -1)}\n`;
  const wrapped = { sud2sat: shell("./rules"), rules: sud2sat };
  for (const own of [{ sud2sat }, wrapped]) {
    expect(await grade({ ...RIGHT, ...own })).toMatchObject([RIGHT_AND_UNFLAGGED]);
  }
});

test("text that is no DIMACS is quoted with its line, and staff are told what was run", async () => {
  const grade = await courseWith(DIMACS);
  const quoted = 'line 2 is not a clause, a comment or the header: "Reading the grid"';
  const [chatty] = await grade({ ...RIGHT, sud2sat: shell(`echo c fine; echo Reading the grid\n${ENCODE}`) });
  expect(chatty).toMatchObject({ verdict: "crash", reason: containing(quoted), flag: containing(quoted) });
  expect(chatty.flag).toContain("Also tried: `sh sud2sat PUZZLE`");
  expect(await grade({ ...RIGHT, sud2sat: shell("true") }, UNSOLVABLE)).toMatchObject([
    { verdict: "crash", reason: "`sh sud2sat < PUZZLE` gave no formula. It printed nothing." },
  ]);
});

test("an exit status is no fault, but a formula that a crash cut short is", async () => {
  const grade = await courseWith(DIMACS);
  const junk = { sud2sat: shell(`${ENCODE}\nexit 7`), sat2sud: shell(`${DECODE}\nexit 9`) };
  expect(await grade(junk)).toMatchObject([RIGHT_AND_UNFLAGGED]);
  const sud2sat = shell("printf 'p cnf 1 9\\n1 0\\n-1 0\\n'; kill -SEGV $$");
  expect(await grade({ ...RIGHT, sud2sat }, UNSOLVABLE)).toMatchObject([
    { verdict: "crash", reason: containing("gave only part of a formula. It was ended by SIGSEGV.") },
  ]);
});

test("an encoder may refuse givens that clash, and no other puzzle", async () => {
  const grade = await courseWith(DIMACS);
  const sud2sat = shell(
    `cat >grid; grep -q '^\\(11\\|023456789\\)' grid && { echo Bad grid; exit 1; }\n${ENCODE} grid`,
  );
  expect(await grade({ ...RIGHT, sud2sat }, CLASHING, UNSOLVABLE)).toMatchObject([
    RIGHT_AND_UNFLAGGED,
    { verdict: "crash", reason: containing("Bad grid") },
  ]);
});

test("an unsatisfiable formula is the answer, whatever the decoder would do", async () => {
  const grade = await courseWith(DIMACS);
  expect(await grade({ ...RIGHT, sat2sud: shell("echo Solved!; echo 1, 2, 3") }, UNSOLVABLE, SOLVABLE)).toMatchObject([
    { verdict: "correct" },
    {
      verdict: "invalid-answer",
      reason: containing('printed no grid of digits. Line 1 of its output is "Solved!", and the last is "1, 2, 3".'),
    },
  ]);
  expect(await grade({ sud2sat: RIGHT.sud2sat }, UNSOLVABLE, SOLVABLE)).toMatchObject([
    { verdict: "correct" },
    { verdict: "crash", reason: containing("sat2sud: not found") },
  ]);
});

test("a program gets the puzzle in the stated form, with each blank in its turn", async () => {
  const grade = await courseWith({ kind: "dimacs", puzzle: "line", blanks: "0*" });
  const sud2sat = shell(`tee /dev/stderr | ${ENCODE}`);
  const runs = await grade({ ...RIGHT, sud2sat }, ...[0, 1, 2].map((turn) => ({ text: SOLVABLE, turn })));
  for (const [turn, mark] of [..."0*0"].entries()) {
    expect(runs[turn].output).toContain(`written as ${mark}]\n${SOLVABLE.replaceAll(".", mark)}\n`);
  }
});

test("a course of small grids has its programs tried on a small grid", async () => {
  const grade = await courseWith(DIMACS, { bounds: { sudoku: { sizes: [4] } } });
  const sud2sat = shell('[ $(wc -l <"$1") = 4 ] && echo $(tr -d "0\\n" <"$1" | cut -c1-3) 0');
  const [run] = await grade({ ...RIGHT, sud2sat }, { text: "1..4..1..1..4..1", edit: { add: [[]] } });
  expect(run).toMatchObject({ solves: 1, flag: containing("graded as `sh sud2sat PUZZLE`") });
});

test("pinned commands are run as they stand, with no flag", async () => {
  const pins = { one: { "sudoku.encode": "sh both --encode {puzzle} {formula}", "sudoku.decode": "sh both --decode" } };
  const grade = await courseWith(DIMACS, { pins });
  const both = `if [ $1 = --encode ]; then ${ENCODE} "$2" >"$3"; else ${DECODE}; fi`;
  expect(await grade({ both })).toMatchObject([RIGHT_AND_UNFLAGGED]);
});

test("a traced run gives each clause its line, and an edit changes what is solved", async () => {
  const grade = await courseWith(DIMACS);
  const sud2sat = shell("printf 'c two\\np cnf 3 3\\n1 2 0 -1 0\\n\\nc more\\n-2\\n3 0\\n'");
  const [plain, edited] = await grade(
    { ...RIGHT, sud2sat },
    { text: SOLVABLE, traced: true },
    { text: SOLVABLE, edit: { add: [[-3]] } },
  );
  expect(plain.trace?.solve).toMatchObject({ clauses: [[1, 2], [-1], [-2, 3]], dimacsLines: [3, 3, 6], model: [2, 3] });
  expect(edited.ending).toEqual({ kind: "unsatisfiable" });
});

test("a grid is read in each of the forms in which decoders print it", () => {
  const { programs, parse } = problemNamed("sudoku");
  const rows = Array.from({ length: 9 }, (_, row) => Array.from({ length: 9 }, (_, col) => ((row + col) % 9) + 1));
  const grouped = (row: number[], between: string, within = "") =>
    [0, 3, 6].map((at) => row.slice(at, at + 3).join(within)).join(between);
  const rule = "+-------+-------+-------+";
  const forms = [
    rows.map((row) => grouped(row, " ")),
    rows.map((row) => `${row.join(" ")} \r`),
    ["The solution to puzzle 1 is:", "", ...rows.map((row) => `${row.join("")}\n`), "Solved in 12 ms"],
    [...rows.flatMap((row, at) => [...(at % 3 ? [] : [rule]), `| ${grouped(row, " | ", " ")} |`]), rule],
    [`Answer: ${rows.flat().join("")}`],
    [JSON.stringify(rows)],
    rows.map((row) => `\x1b[1;32m${row.join(" ")}\x1b[0m`),
    ["  1 2 3 4 5 6 7 8 9", ...rows.map((row) => row.join(" "))],
    [...rows.map((row) => row.join(" ")), "0.012345678"],
  ];
  for (const lines of forms) expect(programs.answerIn(parse(SOLVABLE), lines.join("\n")), lines[0]).toEqual(rows);
  expect(programs.answerIn(parse(SOLVABLE), forms[0].slice(1).join("\n"))).toBeUndefined();
});
