import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { makeFolder } from "../../harness/files/make-folder.ts";
import { folderWith } from "../support/folder.ts";

test("makes the folders above, and accepts one that is there", () => {
  const folder = join(folderWith(), "a/b/c");
  makeFolder(folder);
  makeFolder(folder);
  expect(statSync(folder).isDirectory()).toBe(true);
});

test("refuses a path that a file is in", () => {
  const root = folderWith({ taken: "" });
  expect(() => makeFolder(join(root, "taken"))).toThrow("EEXIST");
  expect(() => makeFolder(join(root, "taken/a/b"))).toThrow("ENOTDIR");
});

test("gives up in a working folder that was removed", () => {
  const program = `
    import { rmdirSync } from "node:fs";
    import { makeFolder } from ${JSON.stringify(new URL("../../dist/files/make-folder.js", import.meta.url))};
    rmdirSync(process.cwd());
    try { makeFolder("./a/b"); } catch (error) { console.log(error.code); }`;
  const options = { cwd: folderWith(), encoding: "utf8", timeout: 60_000 };
  expect(spawnSync(process.execPath, ["--input-type=module", "-e", program], options).stdout).toBe("ENOENT\n");
});
