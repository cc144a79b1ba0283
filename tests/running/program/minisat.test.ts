import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { problemNamed } from "../../../harness/problems/index.ts";
import { readDimacs } from "../../../harness/sandbox/program/read-dimacs.ts";
import { ONE_PUSH } from "../../support/encoders.ts";
import { folderWith } from "../../support/folder.ts";
import { atLevel } from "../../support/levels.ts";
import { need, needProgram } from "../../support/needs.ts";
import { courseWith, RIGHT_AND_UNFLAGGED, shell } from "./course.ts";

const PROGRAM = { kind: "program" } as const;
const NO_PLAN = "1\nB P G\n";

/** Each formula has one model at most, so that any solver must write the same file. */
const CALLS = String.raw`
try() { printf "$1" >in; shift; rm -f out; minisat "$@" >said 2>/dev/null; echo "$? $(grep SATISFIABLE said)"; cat out 2>/dev/null; }
try 'p cnf 3 3\n1 0\n-2 0\n-1 3 0\n' in out
try 'p cnf 1 1\nc late\n001 0 -002 0\n+3 0\n-4\n0' -verb=0 in out
try 'p cnf 9 2\r\n1 0\r\n-2 0\r\n' in -no-luby out -rnd-seed=3
try '1 0\n-1 0\n' in out
try '1 0\n0\n' in out
try '' in out
try '1 0\n' in
try 'debug\np cnf 1 1\n1 0\n' in out
try 'p cnf 1 1\n1 0\n%%\n' in out
try '1 2' in out
try '' absent out
try '1 0\n' -model in out
echo '-1 0' | minisat /dev/stdin out >/dev/null 2>&1; echo $?; cat out
echo '1 0 -1 0' | minisat >/dev/null 2>&1; echo $?
echo '-1 0' | gzip >in.gz; minisat in.gz /dev/stdout 2>/dev/null | grep -x -e SAT -e '-1 0'
mkdir 'a b'; cd 'a b'; for n in 1 2; do (echo "$n 0 -$((3 - n)) 0" >$n; minisat $n $n.out >/dev/null 2>&1) & done
wait; cat 1.out 2.out`;

test("our minisat has MiniSat's command line, result file and exit statuses", async (context) => {
  needProgram(context, "minisat");
  const real = spawnSync("sh", ["-c", CALLS], { cwd: folderWith(), encoding: "utf8" }).stdout;
  const grade = await courseWith(PROGRAM, {}, "sokoban");
  const [ours] = await grade({ planner: shell(`[ $2 = 2 ] && echo RR && exit\n${CALLS}\necho R`) }, ONE_PUSH);
  expect(real).toMatch(/^10 SATISFIABLE\nSAT\n1 -2 3 0\n/);
  expect(ours.output).toBe(`${real}R\n`);
  expect(ours.solves).toBe(12);
});

test("we take just the texts that MiniSat takes", (context) => {
  const minisat = needProgram(context, "minisat");
  const usual = ["1 0\n", "-02 +3 0", " ", "\n", "\t", "c x\n", "p cnf 2 1\n", "0\n"];
  const piece = fc.oneof(
    { arbitrary: fc.constantFrom(...usual), weight: 5 },
    fc.constantFrom("1", "-", "c", "p", "p cnf 2\n", "p  cnf 1 1\n", "%", "1.0 ", "\r", "-0 "),
  );
  const agrees = (pieces: string[]) => {
    const input = pieces.join("");
    const isRefused = spawnSync(minisat, [], { input }).status === 3;
    expect(readDimacs(Buffer.from(input), () => {}).malformed !== undefined).toBe(isRefused);
  };
  fc.assert(fc.property(fc.array(piece, { minLength: 1, maxLength: 5 }), agrees), { seed: 13, numRuns: 150 });
});

test("clauses come through whole, however long they or the formula are", () => {
  const clauses = [...Array.from({ length: 30_000 }, (_, n) => [n + 1, -n - 2]), Array(200_000).fill(7), [], [5]];
  const words: number[][] = [];
  const text = Buffer.from(clauses.map((clause) => [...clause, 0].join(" ")).join("\n"));
  expect(readDimacs(text, (chunk) => words.push([...chunk]))).toMatchObject({ clauses: 30_003, highest: 30_001 });
  expect(words.flat().join()).toBe(clauses.flatMap((clause) => [clause.length, ...clause]).join());
});

/** Right on the easy boards and the two here, where the plan is plain from the first row with a box. */
const planner = (solver: string, before = "", after = "") =>
  shell(`case $(grep B "$1") in *'P B G'*) plan=R ;; *'P . B G'*) plan=RR ;; *'G B . P'*) plan=LL ;; esac
${before}
if [ "$plan" ]; then echo 1 0; else echo 1 0 -1 0; fi >in
${solver} in out
[ $? = 10 ] && echo "Found one:" && echo "$plan" | sed 's/./&, /g'
${after}`);

test("the solver is ours on the PATH, as an argument, and in place of one that was brought along", async () => {
  const grade = await courseWith(PROGRAM, {}, "sokoban");
  const windows = Buffer.from("4d5a900003000000", "hex");
  const handIns = [
    { planner: planner("minisat") },
    { planner: planner("./minisat.exe"), "minisat.exe": windows },
    { planner: planner("tools/MiniSat_v1.14_linux"), "tools/MiniSat_v1.14_linux": Buffer.from("7f454c4601", "hex") },
    { planner: planner("./minisat") },
  ];
  const right = { ...RIGHT_AND_UNFLAGGED, solves: 1 };
  for (const handIn of handIns) expect(await grade(handIn, ONE_PUSH, NO_PLAN)).toMatchObject([right, right]);
  const asArgument = { planner: planner('"$3"') };
  expect(await grade(asArgument, ONE_PUSH)).toMatchObject([
    { verdict: "correct", flag: expect.stringContaining("`sh planner PUZZLE HORIZON SOLVER`") },
  ]);
  const stating = await courseWith({ kind: "program", run: "planner {puzzle} {horizon} {solver}" }, {}, "sokoban");
  expect(await stating(asArgument, ONE_PUSH)).toMatchObject([right]);
});

test("a solver that is called by an absolute path is ours, and one that we cannot supply costs no points", async () => {
  const grade = await courseWith(PROGRAM, {}, "sokoban");
  const paths = [
    "/usr/local/bin/minisat",
    "~/minisat/core/minisat_static",
    "'C:\\Program Files\\MiniSat\\minisat.exe'",
  ];
  for (const path of paths) {
    expect(await grade({ planner: planner(path) }, ONE_PUSH), path).toMatchObject([{ verdict: "correct", solves: 1 }]);
  }
  for (const call of ['"$PWD/../tools/minisat"', "2>/dev/null /course/tools/minisat"]) {
    expect(await grade({ planner: planner(call) }, ONE_PUSH), call).toMatchObject([
      { verdict: "not-graded", reason: expect.stringContaining("tools/minisat") },
    ]);
  }
  expect(await grade({ planner: planner("cat minisat.out") }, ONE_PUSH)).toMatchObject([{ verdict: "crash" }]);
});

test("ours covers the machine's own MiniSat, and serves compiled code", async (context) => {
  const minisat = needProgram(context, "minisat");
  needProgram(context, "gcc");
  need(context, minisat === "/usr/bin/minisat", "MiniSat in /usr/bin");
  const grade = await courseWith(PROGRAM, { isolation: atLevel(context, "bubblewrap").isolation }, "sokoban");
  const ask = '#include <unistd.h>\nint main(int n, char **words) { return execv("/opt/sat/minisat", words); }';
  const handIns = [
    { planner: planner("PATH=/usr/bin minisat") },
    { planner: planner("./ask"), "ask.c": ask, Makefile: "ask: ask.c\n\tgcc -o ask ask.c\n" },
  ];
  for (const handIn of handIns)
    expect(await grade(handIn, ONE_PUSH)).toMatchObject([{ verdict: "correct", solves: 1 }]);
});

test("a plan counts whatever the last solve said, and nothing printed counts against unsatisfiable formulas", async () => {
  const grade = await courseWith(PROGRAM, {}, "sokoban");
  const bisecting = planner("minisat", "", "echo 2 0 -2 0 >in; minisat in out");
  expect(await grade({ planner: bisecting }, { text: ONE_PUSH, traced: true })).toMatchObject([
    { verdict: "correct", solves: 2, trace: { solve: { index: 0, clauses: [[1]], dimacsLines: [1] } } },
  ]);
  const dummy = planner("minisat", "", '[ "$plan" ] || { echo U U; exit 1; }');
  expect(await grade({ planner: dummy }, NO_PLAN)).toMatchObject([RIGHT_AND_UNFLAGGED]);
  expect(await grade({ planner: planner("minisat", '[ "$plan" ] || plan=L') }, NO_PLAN)).toMatchObject([
    { verdict: "false-solution" },
  ]);
});

test("a board that needs no moves earns nothing for a program that crashes or says that there is no plan", async () => {
  const grade = await courseWith(PROGRAM, {}, "sokoban");
  const { format, parse } = problemNamed("sokoban");
  const row = parse(ONE_PUSH);
  const solved = format({ ...row, goals: row.boxes });
  const verdicts = [];
  for (const body of ["kill -SEGV $$", "echo No solution", "./absent", "echo No plan is needed"]) {
    verdicts.push((await grade({ planner: shell(body) }, solved))[0].verdict);
  }
  expect(verdicts).toEqual(["crash", "missed-solution", "crash", "correct"]);
});

test("a formula that the solver refuses is quoted, and the budget of solves holds", async () => {
  const grade = await courseWith(PROGRAM, { limits: { solves: 3 } }, "sokoban");
  expect(await grade({ planner: shell("printf '1 0\\nx 0\\n' | minisat") }, NO_PLAN)).toMatchObject([
    { verdict: "crash", reason: expect.stringContaining('line 2 is not a clause, a comment or the header: "x 0"') },
  ]);
  expect(await grade({ planner: shell("while :; do echo 1 0 | minisat; done") }, NO_PLAN)).toMatchObject([
    { verdict: "timeout", reason: expect.stringContaining("3 solves") },
  ]);
});

test("a plan is the last line that holds only moves, in any case and with any separators", () => {
  const { programs, parse } = problemNamed("sokoban");
  const read = (printed: string) => programs.answerIn(parse(ONE_PUSH), printed);
  expect(read("L\nTrying 2\n['r', 'D'] -> u\n\n=====\nDone in 3 s\n")).toEqual(["R", "D", "U"]);
  expect(read("\x1b[32mRR\x1b[0m\n")).toEqual(["R", "R"]);
  expect(read("Move right\n")).toBeUndefined();
});
