import { chmodSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findFiles } from "../../harness/bank/find-files.ts";
import { folderWith } from "../support/folder.ts";

/** Root can read anything. */
function asOrdinaryUser<T>(action: () => T): T {
  const isRoot = process.geteuid?.() === 0;
  if (isRoot) process.seteuid?.(65534);
  try {
    return action();
  } finally {
    if (isRoot) process.seteuid?.(0);
  }
}

test.for([0o000, 0o111])("a subfolder of mode %i is named, rather than taken for empty", (mode) => {
  const root = folderWith({ "a.txt": "1\nP B G", "week/locked/b.txt": "1\nG B P" });
  chmodSync(root, 0o755);
  chmodSync(join(root, "week/locked"), mode);
  try {
    expect(() => asOrdinaryUser(() => findFiles(root))).toThrow(`${root}/week/locked: permission denied`);
  } finally {
    chmodSync(join(root, "week/locked"), 0o755);
  }
});

test("a link to a folder is followed once, and one that leads nowhere is named", () => {
  const root = folderWith({ "cases/a.txt": "", "more/b.txt": "" });
  symlinkSync("../more", join(root, "cases/linked"));
  symlinkSync("../cases", join(root, "more/back"));
  expect(findFiles(join(root, "cases")).loose).toEqual(
    ["a.txt", "linked/b.txt"].map((name) => join(root, "cases", name)),
  );
  symlinkSync("../moved", join(root, "cases/old"));
  expect(() => findFiles(join(root, "cases"))).toThrow("cases/old: no such file or folder");
});
