import { expect, type TestContext, test } from "vitest";
import { HAND_INS } from "../../bench/programs/class.ts";
import { byLoop, bySatgrade, verdictsIn, writeCourse } from "../../bench/programs/two-graders.ts";
import { folderWith } from "../support/folder.ts";
import { needPython } from "../support/levels.ts";
import { needProgram } from "../support/needs.ts";

/** Grades a problem's hand-ins both ways. Gives each one's wrong verdicts, once they agree, and who is flagged as stray. */
async function compare(context: TestContext, problem: string) {
  needPython(context);
  for (const program of ["bash", "awk", "make", "g++", "javac", "minisat"]) needProgram(context, program);
  const folder = folderWith();
  const handIns = HAND_INS.filter((each) => each.problem === problem);
  writeCourse(folder, handIns, 1);
  const [expected, results] = await Promise.all([byLoop(folder, 1), bySatgrade(folder, 1)]);
  expect(Object.keys(expected)).toHaveLength(handIns.length);
  expect(verdictsIn(results)).toEqual(expected);

  // Whether Python 2 is graded depends on the machine.
  const wrong = Object.entries(expected)
    .map(([id, cases]) => [id, [...new Set(Object.values(cases))].filter((verdict) => verdict !== "correct").join()])
    .filter(([id, verdicts]) => verdicts !== "" && !(id === "python-2" && verdicts === "not-graded"));
  const stray = results.submissions.filter(({ flags }) =>
    flags.some(({ kind }) => kind === "other-calling-convention"),
  );
  return { wrong: Object.fromEntries(wrong), stray: stray.map(({ id }) => id).sort() };
}

test("encoders and decoders get the verdicts that a loop of make and minisat gives them", async (context) => {
  expect(await compare(context, "sudoku")).toEqual({
    wrong: {
      "cpp-shifted-blocks": "missed-solution",
      "debug-line": "crash",
      "does-not-compile": "crash",
      "java-ignores-nines": "false-solution",
      "knows-two-blanks": "crash",
      "loses-variable-one": "invalid-answer",
    },
    // No way of calling gets a formula from debug-line, and staff are told of that too.
    stray: ["cpp-in-and-out", "debug-line", "java-fixed-output", "python-fixed-names"],
  });
});

test("planners that call minisat themselves get the verdicts that the loop gives them", async (context) => {
  expect(await compare(context, "sokoban")).toEqual({
    wrong: { "planner-merges-boxes": "false-solution", "planner-stops-early": "missed-solution" },
    stray: ["java-planner"],
  });
});
