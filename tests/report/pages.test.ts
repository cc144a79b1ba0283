import { appendFileSync, copyFileSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { InputError } from "../../harness/files/input-error.ts";
import { pageFileName, writePages } from "../../harness/report/pages.ts";
import { folderWith } from "../support/folder.ts";
import { CLASS, FAULTY, resultsOf, submissionOf } from "./sample-results.ts";

test.each(["s01", "Student One", "4711_4712_assignment1", "Zoë", "学生", "v1.2"])("the id %s names its page", (id) => {
  expect(pageFileName(id)).toBe(`${id}.html`);
});

test("any ids get pages of their own inside students/, on any file system, and the class page links to each", () => {
  const ids = [
    "../index",
    "..",
    "",
    "/root",
    "a/b",
    "a\\b",
    "a:b",
    "a-b",
    ".hidden",
    "CON",
    "nul.txt",
    "line\nbreak",
    "50%#?",
    "\ud800",
    "\ud801",
    "S1",
    "s1",
    "caf\u00e9",
    "cafe\u0301",
    "x".repeat(300),
    `${"x".repeat(300)}y`,
    "学".repeat(100),
  ];
  const out = folderWith();
  writePages(resultsOf(ids.map((id) => submissionOf(id))), out);
  expect(readdirSync(out).sort()).toEqual(["index.html", "students"]);
  const names = readdirSync(join(out, "students"));
  expect(new Set(names.map((name) => name.normalize().toLowerCase())).size).toBe(ids.length);
  for (const name of names) expect(name).not.toMatch(/^\.|^(con|nul)\.|[\\:?*"<>|\n]/i);
  const links = [...readFileSync(join(out, "index.html"), "utf8").matchAll(/href="students\/(.*?)"/g)];
  expect(links.map(([, href]) => decodeURIComponent(href)).sort()).toEqual(names.sort());
});

test("only the pages that change are written again", () => {
  const out = folderWith();
  const inodes = () =>
    ["students/s1.html", "students/s2.html", "index.html"].map((file) => statSync(join(out, file)).ino);
  writePages(CLASS, out);
  const before = inodes();
  writePages(structuredClone(CLASS), out);
  expect(inodes()).toEqual(before);
  writePages(resultsOf(CLASS.submissions.with(1, { ...FAULTY, score: 50 })), out);
  expect(inodes().map((inode, index) => inode === before[index])).toEqual([true, false, false]);
});

test("the page of a submission that left goes, but no file that someone else wrote, copied or edited", () => {
  const out = folderWith({ "students/notes.html": "<p>mine</p><!-- mine -->", "students/old.html/inner.txt": "" });
  const file = (name: string) => join(out, "students", name);
  writePages(CLASS, out);
  copyFileSync(file("s2.html"), file("s2-before-appeal.html"));
  appendFileSync(file("s3.html"), "<p>See me.</p>");
  writePages(resultsOf(CLASS.submissions.slice(0, 1)), out);
  expect(readdirSync(file("")).sort()).toEqual([
    "notes.html",
    "old.html",
    "s1.html",
    "s2-before-appeal.html",
    "s3.html",
  ]);
});

test("a file in the place of students/ is named, and left alone", () => {
  const out = folderWith({ students: "mine" });
  expect(() => writePages(CLASS, out)).toThrow(InputError);
  expect(() => writePages(CLASS, out)).toThrow(/students: cannot write pages there/);
  expect(readFileSync(join(out, "students"), "utf8")).toBe("mine");
});

test("a class of nobody has a class page", () => {
  const out = folderWith();
  writePages(resultsOf([]), out);
  expect(readFileSync(join(out, "index.html"), "utf8")).toContain("No submission has a score yet.");
});
