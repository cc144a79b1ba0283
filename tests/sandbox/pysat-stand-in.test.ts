import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../harness/files/package.ts";
import { barePython } from "../grading/python-class.ts";
import { workbench } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";
import { need, needPysat, succeeds } from "../support/needs.ts";

test("the stand-in behaves as real PySAT does", async (context) => {
  const interpreter = needPysat(context);
  const script = packagePath("tests/sandbox/pysat_behaviour.py");
  const real = execFileSync(interpreter, ["-B", script], { encoding: "utf8", cwd: folderWith() });
  const { once } = await workbench({ python: { interpreter } });
  const run = await once({ "q2.py": readFileSync(script) });
  expect(run.output).toBe(real);
  expect(run.solves).toBeGreaterThan(30);
});

test("each public name of the real PySAT is in the stand-in, or is noticed when it is asked for", async (context) => {
  const script = packagePath("tests/sandbox/pysat_names.py");
  const names = execFileSync(needPysat(context), ["-B", script], { encoding: "utf8", cwd: folderWith() });
  expect(JSON.parse(names).length).toBeGreaterThan(500);
  const { once } = await workbench({ python: { interpreter: barePython() } });
  const run = await once({ "q2.py": readFileSync(script), "names.json": names });
  expect(run.ending).toEqual({ kind: "returned", value: [] });
});

test("the stand-in for pycosat behaves as the real one does", async (context) => {
  const interpreter = needPysat(context);
  need(context, succeeds(interpreter, "-c", "import pycosat"), "pycosat");
  const code = `import pycosat
print(pycosat.solve([[1], [-1]]), pycosat.solve([]), pycosat.solve(iter([(1,), [-2]]), vars=3, prop_limit=0)[:2])
print(sorted(pycosat.itersolve([[1, 2]], vars=3)), list(pycosat.itersolve([[]])))
for clause in ([0], ["1"]):
    try: pycosat.solve([clause])
    except Exception as error: print(type(error))`;
  const { once } = await workbench({ python: { interpreter: barePython() } });
  expect((await once({ "q2.py": code })).output).toBe(execFileSync(interpreter, ["-c", code], { encoding: "utf8" }));
});
