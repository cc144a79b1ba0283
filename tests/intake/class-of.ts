import { join } from "node:path";
import { chooseEncoder } from "../../harness/intake/choose-encoder.ts";
import { readClass } from "../../harness/intake/read-class.ts";
import { PROBLEMS } from "../../harness/problems/index.ts";
import { folderWith, type Tree } from "../support/folder.ts";

export const Q1 = "def solve_sudoku(grid):\n    return grid\n";
export const Q2 = "def solve_sokoban(grid, T):\n    return -1\n";
export const BOTH = { "q1.py": Q1, "q2.py": Q2 };

/** What grading would start from, by id: each problem's file or why there is none, or why nothing can be read. */
export async function classAt(path: string) {
  const { submissions, warnings } = await readClass(path);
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
  return { submissions, warnings, graded };
}

export function classOf(files: Tree, path = "") {
  return classAt(join(folderWith(files), path));
}
