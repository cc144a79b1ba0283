import { expect, test } from "vitest";
import { newerSyntax } from "../../harness/grading/newer-syntax.ts";

function hintFor(line: string, runtime = "Python 3.9.2", message = "SyntaxError: invalid syntax") {
  const files = new Map([["q1.py", Buffer.from(`import os\r\n${line}\n`)]]);
  return newerSyntax({ kind: "raised", loading: true, message, runtime, at: { file: "q1.py", line: 2 } }, files);
}

test.each([
  ["    match move:", "3.10"],
  ["except* ValueError:", "3.11"],
  ["type Grid = list[list[int]]", "3.12"],
  ["def first[T](items: list[T]) -> T:", "3.12"],
  ['print(f"{names["row"]} done")', "3.12"],
  [`print(f"{'\\n'.join(rows)}")`, "3.12"],
  ["class Box[T = int]:", "3.13"],
  ["except KeyError, IndexError:", "3.14"],
])("%s needs Python %s, and gets no hint from then on", (line, version) => {
  expect(hintFor(line)).toBe(version);
  expect(hintFor(line, `Python ${version}.0`)).toBeUndefined();
});

test.each([
  "def solve_sudoku(grid)",
  'print "done"',
  "except ValueError, e:",
  "match = re.match(a, b:",
  "if type(cell) = int:",
  'print(f"{row} and {col" + "x")',
  'print(f"{row}", "}"',
  `print("can't" row)`,
])("the slip %s gets no hint", (line) => {
  expect(hintFor(line)).toBeUndefined();
});

test("an error of indentation gets no hint, whatever its line", () => {
  expect(hintFor("  match move:", "Python 3.9.2", "IndentationError: unexpected indent")).toBeUndefined();
});
