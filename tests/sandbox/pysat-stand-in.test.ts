import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../harness/files/package.ts";
import { workbench } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";
import { needPysat } from "../support/needs.ts";

test("the stand-in behaves as real PySAT does", async (context) => {
  const interpreter = needPysat(context);
  const script = packagePath("tests/sandbox/pysat_behaviour.py");
  const real = execFileSync(interpreter, ["-B", script], { encoding: "utf8", cwd: folderWith() });
  const { once } = await workbench({ python: { interpreter } });
  const run = await once({ "q2.py": readFileSync(script) });
  expect(run.output).toBe(real);
  expect(run.solves).toBeGreaterThan(30);
});
