/** A class that hands in programs, in the shapes in which such work really arrives. */
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { create } from "tar";
import { packagePath } from "../../harness/files/package.ts";

const FIXTURES = packagePath("tests/fixtures/programs");

export interface HandIn {
  readonly id: string;
  readonly problem: "sudoku" | "sokoban";
  /** Fixtures that are laid on top of each other. The default is the one named as the hand-in is. */
  readonly from?: readonly string[];
  /** Does in the copy what cannot be kept in a repository, or plants a fault. */
  readonly change?: (folder: string) => void;
  readonly archived?: true;
}

const edit = (file: string, right: string, wrong: string) => (folder: string) => {
  const text = readFileSync(join(folder, file), "utf8");
  if (!text.includes(right)) throw new Error(`${file} no longer has ${right}`);
  writeFileSync(join(folder, file), text.replaceAll(right, wrong));
};

const binary = (folder: string, name: string, magic: string): void =>
  writeFileSync(join(folder, name), Buffer.concat([Buffer.from(magic, "hex"), Buffer.alloc(4096)]), { mode: 0o755 });

const [MACH_O, WINDOWS] = ["cffaedfe0c000001", "4d5a9000"];

export const HAND_INS: readonly HandIn[] = [
  { id: "python-scripts", problem: "sudoku", archived: true },
  {
    id: "python-from-windows",
    problem: "sudoku",
    change: (folder) => {
      for (const file of ["sud2sat.py", "sat2sud.py"]) edit(file, "\n", "\r\n")(folder);
    },
  },
  {
    id: "python-no-run-bit",
    problem: "sudoku",
    from: ["python-scripts"],
    change: (folder) => {
      edit("sud2sat", "\n", "\r\n")(folder);
      edit("sat2sud", "#!/usr/bin/env python3\n", "")(folder);
      for (const file of ["sud2sat", "sat2sud"]) chmodSync(join(folder, file), 0o644);
    },
  },
  { id: "python-2", problem: "sudoku" },
  { id: "python-fixed-names", problem: "sudoku" },
  { id: "python-broken-makefile", problem: "sudoku" },
  { id: "python-folders", problem: "sudoku", archived: true },
  { id: "shell-and-awk", problem: "sudoku" },
  {
    id: "cpp-makefile",
    problem: "sudoku",
    archived: true,
    // They are newer than the sources, so a bare `make` would keep them.
    change: (folder) => {
      for (const file of ["sud2sat", "sat2sud"]) binary(folder, file, MACH_O);
    },
  },
  { id: "cpp-in-and-out", problem: "sudoku", change: (folder) => cpSync("/bin/false", join(folder, "sud2sat")) },
  {
    id: "binaries-only",
    problem: "sudoku",
    from: ["cpp-makefile"],
    change: (folder) => {
      execFileSync("make", ["-s"], { cwd: folder });
      for (const source of ["Makefile", "src"]) rmSync(join(folder, source), { recursive: true });
    },
  },
  { id: "java-wrappers", problem: "sudoku" },
  { id: "java-fixed-output", problem: "sudoku" },

  {
    id: "loses-variable-one",
    problem: "sudoku",
    from: ["python-from-windows", "loses-variable-one"],
  },
  {
    id: "debug-line",
    problem: "sudoku",
    from: ["python-scripts"],
    change: edit("sud2sat", 'print("p cnf', 'print("read", len(cells), "cells")\nprint("p cnf'),
  },
  {
    id: "knows-two-blanks",
    problem: "sudoku",
    from: ["python-scripts"],
    change: edit("sud2sat", '"0.*?"', '"0."'),
  },
  {
    id: "cpp-shifted-blocks",
    problem: "sudoku",
    from: ["cpp-makefile"],
    change: edit("src/encoder.cpp", "a / 27 == b / 27", "(a + 1) / 27 == (b + 1) / 27"),
  },
  {
    id: "java-ignores-nines",
    problem: "sudoku",
    from: ["java-wrappers"],
    change: edit("src/Encoder.java", "ch <= '9'", "ch < '9'"),
  },
  { id: "does-not-compile", problem: "sudoku", from: ["cpp-in-and-out", "does-not-compile"] },

  { id: "python-planner", problem: "sokoban" },
  { id: "cpp-planner", problem: "sokoban", archived: true, change: (folder) => binary(folder, "minisat.exe", WINDOWS) },
  { id: "java-planner", problem: "sokoban" },
  {
    id: "planner-stops-early",
    problem: "sokoban",
    from: ["python-planner"],
    change: edit("planner.py", "int(sys.argv[2]) + 1", "int(sys.argv[2])"),
  },
  {
    id: "planner-merges-boxes",
    problem: "sokoban",
    from: ["python-planner"],
    change: edit("planner.py", 'yield unless + [-var("box", ahead, t), -var("box", beyond, t)]', "pass"),
  },
];

export function writeHandIn({ id, from = [id], change, archived }: HandIn, classFolder: string): void {
  const folder = join(classFolder, id);
  mkdirSync(folder, { recursive: true });
  for (const fixture of from) cpSync(join(FIXTURES, fixture), folder, { recursive: true });
  change?.(folder);
  if (!archived) return;
  create({ sync: true, gzip: true, cwd: dirname(folder), file: `${folder}.tar.gz` }, [id]);
  rmSync(folder, { recursive: true });
}
