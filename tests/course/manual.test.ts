import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../harness/files/package.ts";
import { workbench } from "../support/encoders.ts";
import { needPython } from "../support/levels.ts";

const MANUAL = readFileSync(packagePath("docs/writing-an-encoder.md"), "utf8");
const PUZZLES = [
  "..4...53.6..13...9.7....2......8.47....3.4....59.6......6....9.9...71..5.27...1..",
  "1....1..........",
  "1..1............",
  "1...1...........",
];

test.for([
  ["ts", "sudoku.ts"],
  ["python", "q1.py"],
])("the manual's %s encoder is right", async ([language, file], context) => {
  if (language === "python") needPython(context);
  const source = MANUAL.split(`\`\`\`${language}\n`)[1].split("```")[0];
  const { series } = await workbench({}, "sudoku");
  const runs = await series(
    { [file]: source },
    PUZZLES.map((text) => ({ text })),
  );
  expect(runs.map(({ verdict }) => verdict)).toEqual(PUZZLES.map(() => "correct"));
});
