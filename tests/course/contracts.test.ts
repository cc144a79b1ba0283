import { readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, type TestContext, test } from "vitest";
import { readFolder } from "../../harness/course/bundle.ts";
import { readCommand } from "../../harness/course/stated-command.ts";
import { check } from "../../harness/index.ts";
import { numberedPuzzle, SOLVED } from "../bank/sudoku-lines.ts";
import { satgrade, start } from "../support/command.ts";
import { folderWith, type Tree } from "../support/folder.ts";
import { needPython } from "../support/levels.ts";
import { needProgram } from "../support/needs.ts";
import { isThorough } from "../support/thorough.ts";
import { smallCourse } from "./small-course.ts";

const textIn = (folder: string, file: string): string => readFileSync(join(folder, file), "utf8");

async function kitOf(course: Tree, ...flags: string[]): Promise<string> {
  const cwd = folderWith(course);
  const { status, stderr } = await satgrade(["pack", "kit", "--out", "kit", ...flags], { cwd });
  expect(status, stderr).toBe(0);
  return join(cwd, "kit");
}

const checked = (kit: string) => check({ encoder: kit, config: join(kit, "satgrade.config.json"), seconds: 0 });

/** Builds the starters, and runs the very lines by which the kit's README says that they are called. */
async function followReadme(context: TestContext, kit: string, language: string): Promise<string> {
  if (language === "python") needPython(context);
  for (const program of language === "cpp" ? ["make", "g++", "minisat"] : ["minisat"]) needProgram(context, program);
  const calls = [...textIn(kit, "README.md").matchAll(/like this:\n\n```sh\n([^`]*)```/g)].map(([, lines]) => lines);
  const build = language === "cpp" ? "make -s CXXFLAGS=-std=c++17" : `for f in *.py; do ln -s "$f" "\${f%.py}"; done`;
  const script = [build, ...calls].join("\n").replace(/^minisat .*/gm, "$& >/dev/null || [ $? = 10 ]");
  const cwd = folderWith();
  const env = { ...process.env, PATH: cwd + delimiter + process.env.PATH };
  const { status, stderr } = await start("sh", ["-ec", `cp -R "$0"/* .\n${script}`, kit], { cwd, env }).done;
  expect(status, stderr).toBe(0);
  return stderr + textIn(cwd, "answer.txt");
}

function fillIn(kit: string, changes: Record<string, string>): void {
  for (const [file, content] of Object.entries(readFolder(kit)).filter(([path]) => /\.(py|cpp)$/.test(path))) {
    const filled = Object.entries(changes).reduce((text, [from, to]) => text.replace(from, to), String(content));
    writeFileSync(join(kit, file), filled.replace(/^.*Still to write.*\n/m, ""));
  }
}

describe.for(["dimacs", "program"])("init --contract %s", (kind) => {
  test("makes a kit with the contract, and starters in Python and C++ that build and run", async (context) => {
    const cwd = folderWith();
    expect(await satgrade(["init", "lab", "--contract", kind], { cwd })).toMatchObject({ status: 0 });
    const kit = join(cwd, "lab/kit");
    const { contract } = JSON.parse(textIn(cwd, "lab/satgrade.config.json"));
    expect(contract).toMatchObject({ sudoku: { kind, blanks: "0" }, sokoban: { kind, puzzle: "course" } });
    expect(JSON.parse(textIn(kit, "satgrade.config.json")).contract).toEqual(contract);
    expect(Object.keys(readFolder(join(kit, "starters/cpp")))).toContain("Makefile");

    for (const language of isThorough(`${kind} starters`) ? ["python", "cpp"] : ["python"]) {
      const copy = folderWith(readFolder(kit));
      const { status } = await start("sh", ["-c", `cp "$0"/starters/${language}/* .`, kit], { cwd: copy }).done;
      expect(status).toBe(0);
      expect(await followReadme(context, copy, language)).toMatch(/Still to write.*grid.*\nStill to write.*moves/);
    }
  });
});

const sudokuCourse = (contract: object): Tree => ({
  "cases/one.txt": numberedPuzzle(40),
  "satgrade.config.json": JSON.stringify({ cases: ["cases"], contract: { sudoku: contract } }),
});

/** A whole encoder and decoder, in the places that a starter leaves for them. */
const SUDOKU_SOLUTION = {
  python: {
    "clauses.append([-1, 2])": `for a, given in enumerate(sum(puzzle, [])):
        clauses.append([9 * a + d for d in range(1, 10) if given in (0, d)])
        for b in range(a):
            if a // 9 == b // 9 or a % 9 == b % 9 or (a // 27, a % 9 // 3) == (b // 27, b % 9 // 3):
                clauses += [[-9 * a - d, -9 * b - d] for d in range(1, 10)]`,
    "return []": "return [[v % 9 or 9 for v in sorted(true_variables)[9 * r : 9 * r + 9]] for r in range(9)]",
  },
  cpp: {
    "clauses.push_back({-1, 2});": `for (int a = 0; a < 81; a++) {
        clauses.emplace_back();
        for (int d = 1; d <= 9; d++) if (!puzzle[a / 9][a % 9] || puzzle[a / 9][a % 9] == d) clauses.back().push_back(9 * a + d);
        for (int b = 0; b < a; b++)
            if (a / 9 == b / 9 || a % 9 == b % 9 || (a / 27 == b / 27 && a % 9 / 3 == b % 9 / 3))
                for (int d = 1; d <= 9; d++) clauses.push_back({-9 * a - d, -9 * b - d});
    }`,
    "return {};":
      "Answer grid(9); for (int v : trueVariables) grid[(v - 1) / 81].push_back((v - 1) % 9 + 1); return grid;",
  },
};

describe.for(["python", "cpp"] as const)("a starter in %s", (language) => {
  test("fits commands that name files, and once filled in is right by hand and by the checker", async (context) => {
    const contract = { encode: "to-cnf {puzzle} --out={formula}", decode: "from-model {result} {answer}" };
    const course = sudokuCourse({ kind: "dimacs", ...contract, puzzle: "line", blanks: "?." });
    const kit = await kitOf(course, "--language", language);
    expect(textIn(kit, "README.md")).toContain("A blank is `?` or `.`, and you must read each of these.");
    expect(textIn(kit, "examples/sudoku.txt")).toBe(`${numberedPuzzle(40).replace(/[.0]/g, "?")}\n`);
    fillIn(kit, SUDOKU_SOLUTION[language]);
    expect((await followReadme(context, kit, language)).replace(/\s/g, "")).toBe(SOLVED);
    expect((await checked(kit)).findings).toEqual([]);
  });

  test("for one program reads a map in letters, T and the solver's path", async (context) => {
    const contract = { kind: "program", run: "plan {solver} --steps={horizon}", puzzle: "letters" };
    const course = { "level.txt": "3\nP . B G\n" };
    const settings = JSON.stringify({ cases: ["level.txt"], contract: { sokoban: contract } });
    const kit = await kitOf({ ...course, "satgrade.config.json": settings }, "--language", language);
    expect(textIn(kit, "README.md")).toContain("plan minisat --steps=3 < examples/sokoban.txt > answer.txt");
    expect(textIn(kit, "examples/sokoban.txt")).toBe("######\n#S CX#\n######\n");
    fillIn(kit, {
      "return []": 'return ["R"] * puzzle.grid[1].index("C") + ["L"] * puzzle.horizon',
      "return {};": "return Answer(puzzle.grid[1].find('C'), 'R') + Answer(puzzle.horizon, 'L');",
    });
    expect((await followReadme(context, kit, language)).replace(/\s/g, "")).toBe("RRRLLL");
  });
});

test.for([
  ["./planner {puzzle}", "planner", ["python", "cpp"]],
  ["planner < {puzzle} > {answer}", "planner", ["python", "cpp"]],
  ["python3 main.py {puzzle}", "main", ["python"]],
  ["run.sh {puzzle}", "run", []],
  ["java -jar planner.jar", "java", []],
  ["prepare {puzzle} | planner", "prepare", []],
  ["planner {puzzle}.map", "planner", []],
] as const)("a starter is offered only where it answers to the command: %s", ([command, name, languages]) => {
  expect(readCommand(command)).toMatchObject({ name, languages });
});

test.for([
  ["core.py", "def solve(T: int, grid: list[list[str]]) -> list[str] | int:"],
  ["core.ts", "export function solve(T: number, grid: string[][]): Encoding<Move[]> {"],
  ["core.js", "export function solve(T, grid) {"],
])(
  "a changed function is stated, and its starter %s is the one that the checker calls",
  async ([file, head], context) => {
    if (file.endsWith(".py")) needPython(context);
    const contract = { sokoban: { kind: "function", file, function: "solve", arguments: ["horizon", "grid"] } };
    const kit = await kitOf(smallCourse({ contract, feedback: "rule" }));
    expect(textIn(kit, "README.md")).toContain(`Write \`solve(T, grid)\` in \`${file}\`.`);
    expect(textIn(kit, file)).toContain(head);
    expect(JSON.parse(textIn(kit, "satgrade.config.json"))).toMatchObject({ contract, feedback: "rule" });
    expect((await checked(kit)).text).toContain("Still to write");
  },
);

test("C++ without a contract for programs is refused before anything is written", async () => {
  const cwd = folderWith();
  const { status, stderr } = await satgrade(["init", "lab", "--language", "cpp"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining("add --contract")]);
  expect(readFolder(cwd)).toEqual({});
});
