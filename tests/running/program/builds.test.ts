import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { needProgram, which } from "../../support/needs.ts";
import { onlyIfThorough } from "../../support/thorough.ts";
import { courseWith, DECODE, DIMACS, ENCODE, RIGHT, RIGHT_AND_UNFLAGGED, SOLVABLE, shell } from "./course.ts";

const containing = (text: string) => expect.stringContaining(text);
const { sat2sud } = RIGHT;
const MACH_O = Buffer.from("cffaedfe0c000001", "hex");

const IN_C = `int system(const char *);\nint main(void) {\n  return system(${JSON.stringify(ENCODE)});\n}\n`;

test("source is built by its Makefile, and goes before a binary that came with it", async (context) => {
  for (const tool of ["make", "cc"]) needProgram(context, tool);
  const grade = await courseWith(DIMACS);
  const Makefile = "other:\r\n\tfalse\r\nsud2sat:\r\n\tcc -o $@ src/encoder.c\r\n";
  const handIn = { Makefile, "src/encoder.c": IN_C, sud2sat: readFileSync(which("cat") as string), sat2sud };
  expect(await grade(handIn)).toMatchObject([RIGHT_AND_UNFLAGGED]);
});

test("without a Makefile the compiler is called, with the program's other sources and without its variants", async (context) => {
  needProgram(context, "g++");
  const grade = await courseWith(DIMACS);
  const handIn = {
    "src/sud2sat.cpp": '#include "rules.h"\nint main() { return rules(); }',
    "src/rules.cpp": `extern "C" ${IN_C.replace("main(void)", "rules()")}`,
    "include/rules.h": "int rules();",
    "src/sud2sat1.cpp": "int main() { broken }",
    "src/sud2sat": MACH_O,
    sat2sud,
  };
  expect(await grade(handIn)).toMatchObject([RIGHT_AND_UNFLAGGED]);
});

test("a broken Makefile is passed over beside scripts, and flagged if we compile in its place", async (context) => {
  for (const tool of ["make", "gcc"]) needProgram(context, tool);
  const grade = await courseWith(DIMACS);
  const Makefile = "all:\n    spaces for a tab sud2sat\n";
  expect(await grade({ ...RIGHT, Makefile })).toMatchObject([RIGHT_AND_UNFLAGGED]);
  expect(await grade({ Makefile, "sud2sat.c": IN_C, sat2sud })).toMatchObject([
    { verdict: "correct", flag: containing("Its Makefile failed, so satgrade compiled sud2sat.c itself.") },
  ]);
  expect(await grade({ Makefile, "encoder.c": IN_C, sat2sud })).toMatchObject([
    { verdict: "crash", at: { file: "Makefile", line: 2 }, reason: containing("missing separator") },
  ]);
});

test("a build error is a crash with the compiler's first error, its file and its line", async (context) => {
  for (const tool of ["make", "cc"]) needProgram(context, tool);
  const grade = await courseWith(DIMACS);
  const broken = "#warning first\nint main(void) {\n  return absent;\n  return second;\n}\n";
  const crash = { verdict: "crash", at: { file: "src/main.c", line: 3 }, reason: containing("absent") };
  const made = { "src/Makefile": "sud2sat:\n\tcc -o $@ main.c\n", "src/main.c": broken, sat2sud };
  expect(await grade(made)).toMatchObject([crash]);
  expect(await grade({ sud2sat: shell("src/main"), "src/main.c": broken, sat2sud })).toMatchObject([crash]);
});

test("source too broken to have a main is still compiled, and blamed", async (context) => {
  needProgram(context, "gcc");
  const grade = await courseWith(DIMACS);
  expect(await grade({ "sud2sat.c": "\nint main( {\n", sat2sud })).toMatchObject([
    { verdict: "crash", at: { file: "sud2sat.c", line: 2 } },
  ]);
});

test("a wrapper that a build writes may hold the build's own folder, also without bubblewrap", async () => {
  const build = `printf '#!/bin/sh\\nexec %s/rules.sh\\n' "$PWD" >sud2sat`;
  const grade = await courseWith({ kind: "dimacs", build }, { isolation: { maximum: "limits" } });
  expect(await grade({ sud2sat: "stale", "rules.sh": shell(ENCODE), sat2sud })).toMatchObject([RIGHT_AND_UNFLAGGED]);
});

test("the config's command builds, once, and a tool that it lacks is nobody's zero", async () => {
  const sources = { "encoder.c": "int main() {}", "rules.txt": shell(ENCODE), sat2sud };
  const build = 'cp rules.txt sud2sat && echo "echo built by $$ $(date +%s%N) >&2" >>sud2sat';
  const grade = await courseWith({ kind: "dimacs", build });
  const runs = [...(await grade(sources, SOLVABLE, { text: SOLVABLE, hidden: true })), ...(await grade(sources))];
  expect(runs).toMatchObject(Array(3).fill({ ...RIGHT_AND_UNFLAGGED, output: runs[0].output }));
  expect(runs[0].output).toMatch(/^built by \d+/);

  const lacking = await courseWith({ kind: "dimacs", build: "rare-compiler encoder.c" });
  expect(await lacking(sources)).toMatchObject([{ verdict: "not-graded", reason: containing("needs rare-compiler") }]);
});

test("what this machine cannot build or run is not graded", async (context) => {
  needProgram(context, "make");
  const grade = await courseWith(DIMACS);
  const handIns = {
    "apt-get install g++-99": { Makefile: "sud2sat:\n\tg++-99 main.cpp\n", "main.cpp": "int main() {}" },
    "a binary for another system": { "sud2sat.exe": Buffer.from("4d5a900003000000", "hex") },
    'The config can give a "build" command': { "sud2sat.hs": "main = return ()" },
  };
  for (const [reason, handIn] of Object.entries(handIns)) {
    expect(await grade({ ...handIn, sat2sud })).toMatchObject([{ verdict: "not-graded", reason: containing(reason) }]);
  }
});

test("a build that fills its disk meets a limit", async () => {
  const grade = await courseWith({ kind: "dimacs", build: "head -c 300000000 /dev/zero >junk" });
  expect(await grade({ "sud2sat.c": IN_C, sat2sud })).toMatchObject([
    { verdict: "over-limit", reason: containing("The build's output and files filled its disk") },
  ]);
});

test("Java is found in a package, under a class of another name, and an exception names its line", async (context) => {
  onlyIfThorough(context);
  needProgram(context, "javac");
  const grade = await courseWith(DIMACS);
  const running = (name: string, command: string) => `package lab.sat;
class ${name} {
  static class Inner {}
  public static void main(String[] args) throws Exception { Shell.run(${JSON.stringify(command)}); }
}`;
  const handIn = {
    "src/lab/sat/Sud2Sat.java": running("Encoder", ENCODE),
    "src/lab/sat/Sat2Sud.java": running("Sat2Sud", DECODE),
    "src/lab/sat/Parts.java": `package lab.sat;
class Shell {
  static void run(String command) throws Exception { new ProcessBuilder("sh", "-c", command).inheritIO().start().waitFor(); }
}`,
  };
  expect(await grade(handIn)).toMatchObject([RIGHT_AND_UNFLAGGED]);
  const throwing = handIn["src/lab/sat/Parts.java"].replace("new Process", "int[] none = {}; none[0] = 1; new Process");
  expect(await grade({ ...handIn, "src/lab/sat/Parts.java": throwing })).toMatchObject([
    { verdict: "crash", at: { file: "src/lab/sat/Parts.java", line: 3 }, reason: containing("IndexOutOfBounds") },
  ]);
});
