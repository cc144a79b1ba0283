import { join } from "node:path";
import { expect } from "vitest";
import { chooseEncoder } from "../../harness/intake/choosing/choose-encoder.ts";
import type { Assignment } from "../../harness/intake/choosing/choose-source.ts";
import { readClass } from "../../harness/intake/read-class.ts";
import type { Submission } from "../../harness/intake/submission.ts";
import { PROBLEMS } from "../../harness/problems/index.ts";
import { folderWith, type Tree } from "../support/folder.ts";
import { under } from "../support/zip.ts";

export const Q1 = "def solve_sudoku(grid):\n    return grid\n";
export const Q2 = "def solve_sokoban(grid, T):\n    return -1\n";
export const BOTH = { "q1.py": Q1, "q2.py": Q2 };
export const PROGRAMS: Assignment = { contract: { sudoku: { kind: "dimacs" } } };

/** What grading would start from, by id: each problem's file or why there is none, or why nothing can be read. */
export async function classAt(path: string) {
  const { submissions, warnings, description } = await readClass(path);
  const graded: Record<string, string> = {};
  for (const submission of submissions) {
    const contents = await submission.open();
    if (contents.kind === "unreadable") {
      graded[submission.id] = contents.cause;
    } else {
      const choices = PROBLEMS.map((problem) => chooseEncoder(contents.files, problem, undefined, contents.unread));
      graded[submission.id] = choices.map((choice) => (choice.kind === "found" ? choice.entry : choice.kind)).join(" ");
    }
  }
  return { submissions, warnings, description, graded };
}

export function classOf(files: Tree, path = "") {
  return classAt(join(folderWith(files), path));
}

export async function idsOf(files: Tree, path = "", assignment?: Assignment): Promise<string> {
  const { submissions } = await readClass(join(folderWith(files), path), undefined, assignment);
  return submissions.map(({ id }) => id).join(" ");
}

/** The kinds of flag that intake raises, for those that have any. */
export async function flagsOf(submissions: readonly Submission[]): Promise<Record<string, string[]>> {
  const flagged: Record<string, string[]> = {};
  for (const { id, open } of submissions) {
    const contents = await open();
    if (contents.kind === "files" && contents.flags.length > 0) flagged[id] = contents.flags.map(({ kind }) => kind);
  }
  return flagged;
}

/** The same files in each of some folders, written with a shell's braces, and with `; ` between them. */
export function treeOf(folders: string, files: Tree = BOTH): Tree {
  const expanded = (text: string): string[] => {
    const [, before, choices, after] = /^(.*)\{([^{}]*)\}(.*)$/.exec(text) ?? [];
    return choices === undefined ? [text] : choices.split(",").flatMap((each) => expanded(before + each + after));
  };
  return Object.assign(
    {},
    ...folders
      .split("; ")
      .flatMap(expanded)
      .map((folder) => under(folder, files)),
  );
}

/** The outcome for the submission `bad`, in a class whose other submission must not be touched by it. */
export async function outcomeOf(files: Tree) {
  const { graded } = await classOf({ ...under("good", BOTH), ...files });
  expect(graded.good).toBe("q1.py q2.py");
  return graded.bad;
}

/** A notebook with a text cell before each of these code cells, which are thus cells 2, 4 and so on. */
export function notebookWith(...sources: string[]): string {
  const cells = sources.flatMap((source) => [
    { cell_type: "markdown", metadata: {}, source: ["# Next\n", "Some words."] },
    { cell_type: "code", metadata: {}, outputs: [{ text: ["printed"] }], source: source.split(/(?<=\n)/) },
  ]);
  return JSON.stringify({ cells, metadata: { kernelspec: { language: "python" } }, nbformat: 4 });
}
