import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadConfig } from "../../harness/config/load.ts";
import { readFolder } from "../../harness/course/bundle.ts";
import { initCourse } from "../../harness/course/init.ts";
import { withBank } from "../../harness/course/with-bank.ts";
import { check } from "../../harness/index.ts";
import { satgrade } from "../support/command.ts";
import { folderWith } from "../support/folder.ts";
import { needPython } from "../support/levels.ts";
import { HIDDEN_BOARD, smallCourse } from "./small-course.ts";

const casesOf = (folder: string) => withBank(loadConfig(join(folder, "satgrade.config.json")), ({ cases }) => cases);
const textOf = ({ problem, puzzle }) => problem.format(puzzle).trim();

test("init makes a course whose kit has every visible case, no hidden case and no reference encoder", async () => {
  const course = join(folderWith(), "lab");
  await initCourse(course, "typescript");
  for (const [file, folder] of [
    ["satgrade.config.json", course],
    ["manifest.json", join(course, "cases")],
  ]) {
    const { $schema } = JSON.parse(readFileSync(join(folder, file), "utf8"));
    expect(JSON.parse(readFileSync(join(folder, $schema), "utf8")).properties).toHaveProperty("formatVersion");
  }

  const kit = join(course, "kit");
  const all = await casesOf(course);
  const visible = all.filter(({ hidden }) => !hidden);
  expect((await casesOf(kit)).map(textOf).sort()).toEqual(visible.map(textOf).sort());

  const unpacked = folderWith();
  execFileSync("tar", ["-xzf", join(kit, "satgrade.tgz"), "-C", unpacked]);
  const everything = Object.values({ ...readFolder(kit), ...readFolder(unpacked) }).join("\n");
  const secrets = [...all.filter(({ hidden }) => hidden).map(textOf), "pushOrKeepBoxes", "eachDigitAtMostOncePerUnit"];
  expect(secrets.length).toBeGreaterThan(10);
  expect(secrets.filter((secret) => everything.includes(secret))).toEqual([]);
  expect(everything).toContain(textOf(visible[0]));
});

test("init replaces nothing", async () => {
  const cwd = folderWith({ "lab/notes.txt": "mine" });
  const { status, stderr } = await satgrade(["init", "lab"], { cwd });
  expect([status, stderr]).toEqual([2, expect.stringContaining("lab: this folder is not empty")]);
  expect(readdirSync(join(cwd, "lab"))).toEqual(["notes.txt"]);
});

test("pack kit follows the course's bank, bounds and points, and its Python starter loads", async (context) => {
  needPython(context);
  const cwd = folderWith(smallCourse({ title: "Q&A <lab>", bounds: { sokoban: { maxHorizon: 9 } } }));
  expect(await satgrade(["pack", "kit", "--language", "python", "--out", "kit"], { cwd })).toMatchObject({ status: 0 });
  const kit = readFolder(join(cwd, "kit"));
  expect(Object.keys(kit).filter((path) => /\.(py|ts|txt)$/.test(path))).toEqual([
    "cases/return-3.txt",
    "cases/return-4.txt",
    "q2.py",
  ]);
  expect(Object.values(kit).join("\n")).not.toContain(HIDDEN_BOARD);
  expect(String(kit["README.md"])).toMatch(/^# Q&A <lab>\n[\s\S]*Sokoban \(10 points\)[\s\S]*1 to 9[\s\S]*2 hidden/);

  const config = join(cwd, "kit/satgrade.config.json");
  const { text } = await check({ encoder: join(cwd, "kit"), config, seconds: 0 });
  expect(text).toContain("NotImplementedError: Still to write");
});
