import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, relative } from "node:path";
import type { Settings } from "../../harness/config/config.ts";
import { packagePath } from "../../harness/files/package.ts";
import type { SubmissionRecord } from "../../harness/results/results.ts";
import { byId, gradeIn } from "../support/encoders.ts";
import { folderWith, type Tree } from "../support/folder.ts";

const FIXTURES = packagePath("tests/fixtures/python");

export const sharedFile = (name: string) => readFileSync(join(FIXTURES, "shared", name), "utf8");

export const fixturesIn = (group: string) => readdirSync(join(FIXTURES, group));

/** A submission's files, with the shared encoding beside its entry. */
export function fixture(group: string, name: string): Tree {
  const root = join(FIXTURES, group, name);
  const found = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = found.map((entry) => relative(root, join(entry.parentPath, entry.name)));
  const entry = paths.find((path) => /q[12]\.py$/.test(path)) as string;
  const shared = entry.endsWith("q1.py") ? "grids.py" : "boards.py";
  const own = [entry, ...paths].map((path) => [path, readFileSync(join(root, path))]);
  return Object.fromEntries([...own, [posix.join(posix.dirname(entry), shared), sharedFile(shared)]]);
}

const digitAt = (row: number, col: number) => ((3 * row + Math.floor(row / 3) + col) % 9) + 1;
const cells = Array.from({ length: 81 }, (_, at) => ((at * 7) % 9 < 6 ? digitAt(Math.floor(at / 9), at % 9) : "."));
export const SOLVABLE_GRID = cells.join("");
/** No two clues clash, but the last cell of the first row can hold nothing. */
const DEAD_GRID = `12345678.${".".repeat(8)}9${".".repeat(63)}`;

/** A solvable and an unsolvable case of each problem. The board's shortest plan is DRR. */
export const CASES: Tree = {
  "cases/grids.txt": `${SOLVABLE_GRID}\n${DEAD_GRID}\n`,
  "cases/down-3.txt": "3\nP . . .\n. B . G\n",
  "cases/down-2.txt": "2\nP . . .\n. B . G\n",
};

export function classFolder(submissions: Record<string, Tree>, cases = CASES): string {
  const files = Object.entries(submissions).flatMap(([id, tree]) =>
    Object.entries(tree).map(([path, content]) => [`class/${id}/${path}`, content]),
  );
  return folderWith({ ...cases, ...Object.fromEntries(files) });
}

export async function gradeClass(submissions: Record<string, Tree>, config: Settings, cases = CASES) {
  return byId((await gradeIn(classFolder(submissions, cases), config)).results);
}

/** The reasons for whatever it lost of the problem that it has an encoder for. */
export function losses({ results }: SubmissionRecord): string[] {
  const tried = results.filter(({ verdict }) => verdict !== "missing");
  if (tried.length === 0) return ["no encoder"];
  return tried.flatMap(({ verdict, reason }) => (verdict === "correct" ? [] : `${verdict}: ${reason}`));
}

/** Submissions that share an encoding have the same formulas, which is not what these tests are about. */
export const flagsOf = ({ flags }: SubmissionRecord) =>
  flags.map(({ kind }) => kind).filter((kind) => kind !== "same-formula");

/** With this text replaced in whichever file has it. */
export function edited(tree: Tree, text: string, replacement: string): Tree {
  const path = Object.keys(tree).find((each) => tree[each].toString().includes(text));
  if (!path) throw new Error(`no file holds ${text}`);
  return { ...tree, [path]: tree[path].toString().replace(text, replacement) };
}

/** An interpreter with no packages. */
export function barePython(): string {
  const folder = folderWith();
  execFileSync("python3", ["-m", "venv", "--without-pip", folder]);
  return `${folder}/bin/python`;
}
