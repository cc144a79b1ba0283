import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../harness/files/package.ts";
import { satgrade } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { needPython } from "../support/levels.ts";
import { needProgram } from "../support/needs.ts";

const LEVEL = "Corridor\n#######\n#@ $ .#\n#######\n";

test("prints the shortest plan in LURD, shows progress apart from it, and writes the viewer", async () => {
  const cwd = folderWith({ "level.sok": LEVEL });
  const { status, stdout, stderr } = await satgrade(["solve", "level.sok", "--html", "level.html"], { cwd });
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /^Corridor: solved in 3 moves, the shortest \(2 is unsatisfiable\)\nrRR\ncompact at horizon 3: \d+ variables/,
  );
  expect(stderr).toContain("horizon 2: no plan");
  expect(readFileSync(join(cwd, "level.html"), "utf8")).toContain("Solved in 3 moves, the shortest.");
});

test("sets encoders side by side, names actions, and exits 1 if an encoder fails", async (context) => {
  needPython(context);
  const encoders = [
    "actions",
    ...["python-padded-grid/q2.py", "no-clauses"].map((path) => packagePath("submissions", path)),
  ];
  const args = [
    "solve",
    "level.sok",
    "--horizon",
    "3",
    "--actions",
    ...encoders.flatMap((each) => ["--encoder", each]),
  ];
  const { status, stdout } = await satgrade(args, { cwd: folderWith({ "level.sok": LEVEL }) });
  expect(status).toBe(1);
  expect(stdout).toMatch(/1\. +move.*\n2\. +push\b.*\n3\. +pushToGoal/);
  expect(stdout).toMatch(
    /Encoder +Variables +Clauses +Encoding +Solving +Result\n.*actions .* solved in 3 moves\n.*q2\.py .* solved in 3 moves\n.*no-clauses .* failed\n$/,
  );
});

test("MiniSat and CaDiCaL accept its DIMACS files, and agree with its JSON", async (context) => {
  const solvers = ["minisat", "cadical"].map((name) => needProgram(context, name));
  const cwd = folderWith({ "levels.sok": `${LEVEL}\nLonger\n########\n#@  $ .#\n########\n` });
  const encoders = ["--encoder", "compact", "--encoder", packagePath("submissions/digit-packed")];
  const args = ["solve", "levels.sok", "--horizon", "3", "--json", "--dimacs", "f.cnf", ...encoders];
  const lines = (await satgrade(args, { cwd })).stdout.trim().split("\n");
  const solutions = lines.map((line) => JSON.parse(line));
  expect(solutions.map(({ answer }) => answer)).toEqual(["RRR", "RRR", null, null]);

  const files = ["f-1-compact", "f-1-digit-packed", "f-2-compact", "f-2-digit-packed"].map((name) =>
    join(cwd, `${name}.cnf`),
  );
  for (const [at, { solvable, variables, clauses }] of solutions.entries()) {
    expect(readFileSync(files[at], "utf8")).toContain(`\np cnf ${variables} ${clauses}\n`);
    for (const solver of solvers) expect(spawnSync(solver, [files[at]]).status, solver).toBe(solvable ? 10 : 20);
  }
  expect(readFileSync(files[0], "utf8")).toMatch(/^c \d+ move\(R,1\)$/m);
});

test("never writes over its own input", async () => {
  const cwd = folderWith({ "level.sok": LEVEL });
  const { status, stderr } = await satgrade(["solve", "level.sok", "--dimacs", "./level.sok"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining("already reads or writes this file")]);
  expect(readFileSync(join(cwd, "level.sok"), "utf8")).toBe(LEVEL);
});
