import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { globSync } from "glob";
import { expect, test } from "vitest";
import { packagePath } from "../harness/files/package.ts";

/** docs/architecture.md lists the parts of harness/ from the top down. */
const ORDER = [
  ...readFileSync(packagePath("docs/architecture.md"), "utf8").matchAll(/^\| `harness\/([\w-]+\/|\*\.ts)` \|/gm),
].map((match) => match[1]);

function importsIn(pattern: string) {
  return globSync(pattern, { cwd: packagePath(), posix: true }).flatMap((file) => {
    const names = [...readFileSync(packagePath(file), "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)];
    return names.map(([, name]) => ({ file, target: name.startsWith(".") ? posix.join(file, "..", name) : name }));
  });
}

test("imports in harness/ point down the list in the manual", () => {
  const rank = (path: string) => ORDER.indexOf(/^harness\/([\w-]+\/)/.exec(path)?.[1] ?? "*.ts");
  const own = importsIn("harness/**/*.ts").filter(({ target }) => target.startsWith("harness/"));
  expect(own.length).toBeGreaterThan(0);
  expect(own.filter(({ file, target }) => rank(file) < 0 || rank(file) > rank(target))).toEqual([]);
});

test("only the list of problems names one of them", () => {
  const folderOf = (path: string) => /^harness\/problems\/\w+\//.exec(path)?.[0];
  const crossing = importsIn("harness/**/*.ts").filter(
    ({ file, target }) => folderOf(target) && folderOf(target) !== folderOf(file),
  );
  expect(new Set(crossing.map(({ file }) => file))).toEqual(new Set(["harness/problems/index.ts"]));
});

test("reference encoders use only the public interface", () => {
  const outside = importsIn("reference/**/*.ts").filter(({ target }) => !target.startsWith("reference/"));
  expect(new Set(outside.map(({ target }) => target))).toEqual(new Set(["satgrade/encoder"]));
});
