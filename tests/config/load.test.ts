import { join } from "node:path";
import { expect, test } from "vitest";
import { loadConfig } from "../../harness/config/load.ts";
import { CONFIG_SCHEMA } from "../../harness/config/schema.ts";
import { packagePath } from "../../harness/files/package.ts";
import { folderWith } from "../support/folder.ts";

function configFile(content: string | Uint8Array) {
  return join(folderWith({ "course.json": content }), "course.json");
}

test("the defaults are the documented ones", () => {
  const config = loadConfig({});
  expect(config.rubric).toEqual({ sudoku: 30, sokoban: 70 });
  expect(config.limits).toMatchObject({ cpuSeconds: 30, memoryMiB: 2048, clauses: 10_000_000 });
  expect(config.bounds.sokoban).toMatchObject({ maxRows: 12, maxCols: 12, maxBoxes: 4, maxHorizon: 120 });
});

test("flags win over the file, key by key, and paths count from the file", () => {
  const file = configFile(
    '{ "cases": ["bank"], "limits": { "cpuSeconds": 9, "clauses": 7 }, "reference": { "sudoku": "my.ts" } }',
  );
  const config = loadConfig(file, { limits: { cpuSeconds: 4, memoryMiB: undefined } });
  expect(config.limits).toMatchObject({ cpuSeconds: 4, wallSeconds: 6, clauses: 7, memoryMiB: 2048 });
  expect(config.cases).toEqual([join(file, "../bank")]);
  expect(config.reference).toEqual({ sudoku: join(file, "../my.ts"), sokoban: "compact" });
});

test("every misspelt key and bad value is named with its line", () => {
  const file = configFile('{\n "rubrik": {},\n "limits": {\n  "cpuSecond": 1,\n  "memoryMiB": "lots"\n }\n}');
  expect(() => loadConfig(file)).toThrow(
    [
      `${file}:2: unknown key "rubrik"; did you mean "rubric"?`,
      `${file}:4: unknown key "limits.cpuSecond"; did you mean "cpuSeconds"?`,
      `${file}:5: "limits.memoryMiB" must be integer`,
    ].join("\n"),
  );
});

test.each([
  ['{\n "seed": 1\n "title": "x" }', ":3: not valid JSON: comma expected"],
  ['{ "formatVersion": 2 }', "format version 2 is unknown"],
  ['{ "bounds": { "sokoban": { "minBoxes": 5 } } }', '"bounds.sokoban.minBoxes" is above "maxBoxes"'],
  ['{ "rubric": { "sudoku": 0, "sokoban": 0 } }', "no points to any problem"],
])("refuses %j", (text, message) => {
  expect(() => loadConfig(configFile(text))).toThrow(message);
});

test.each([
  ["a byte-order mark and CRLF", Buffer.from('\uFEFF{\r\n"title": "Übung"\r\n}')],
  ["UTF-16", Buffer.from('\uFEFF{ "title": "Übung" }', "utf16le")],
  ["comments and a trailing comma", Buffer.from('{ // ours\n "title": "Übung", }')],
])("reads a file with %s", (_, bytes) => {
  expect(loadConfig(configFile(bytes)).title).toBe("Übung");
});

test("a legacy code page is refused, since a guess could garble a name", () => {
  const file = configFile(Buffer.from('{\n"title": "Übung" }', "latin1"));
  expect(() => loadConfig(file)).toThrow(`${file}:2: this is not UTF-8`);
});

test("the schema for editors is current (vitest -u writes it again)", async () => {
  await expect(`${JSON.stringify(CONFIG_SCHEMA, null, 2)}\n`).toMatchFileSnapshot(
    packagePath("schemas/config.schema.json"),
  );
});
