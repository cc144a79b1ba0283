import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "glob";
import { expect, test } from "vitest";
import { packagePath } from "../harness/files/package.ts";
import { start } from "./support/command.ts";
import { folderWith, writeTree } from "./support/folder.ts";

const textOf = (page: string) => readFileSync(packagePath(page), "utf8");

function blocksIn(page: string, language: string) {
  const blocks = [...textOf(page).matchAll(/^```(\w*)\n(.*?)^```$/gms)];
  return blocks.filter((block) => block[1] === language).map((block) => block[2]);
}

/** As after `npm ci` in a clone. A copy, since installing builds again. */
function clone() {
  const root = folderWith();
  for (const name of readdirSync(packagePath()).filter((each) => !/^(\.|node_modules|reports|tests)/.test(each))) {
    cpSync(packagePath(name), join(root, name), { recursive: true });
  }
  symlinkSync(packagePath("node_modules"), join(root, "node_modules"));
  return root;
}

test("the README's commands work, and print what it shows", async () => {
  const [main, tests, ...commands] = blocksIn("README.md", "sh").flatMap((block) => block.trim().split("\n"));
  // samples.test.ts runs the first, and CI the second.
  expect([main, tests]).toEqual(["npm ci && npm start", "npm ci && npm test"]);
  expect(textOf(".ci/run")).toContain(`\n${tests} `);

  const [cwd, prefix] = [clone(), folderWith()];
  const env = { ...process.env, npm_config_prefix: prefix, PATH: `${prefix}/bin:${process.env.PATH}` };
  let printed = "";
  for (const command of commands) {
    const { status, stdout, stderr } = await start("sh", ["-c", command], { cwd, env }).done;
    expect(status, `${command}\n${stderr}`).toBe(command.startsWith("satgrade check") ? 1 : 0);
    printed += stdout;
  }
  for (const shown of blocksIn("README.md", "text")) expect(printed).toContain(shown);
});

test("the library's examples pass as tests", async () => {
  const examples = ["README.md", "docs/library.md"].flatMap((page) => blocksIn(page, "ts"));
  const cwd = clone();
  writeTree(cwd, Object.fromEntries(examples.map((code, index) => [`tests/${index}.test.ts`, code])));
  const args = [packagePath("node_modules/vitest/vitest.mjs"), "run", "--maxWorkers=1"];
  const run = await start(process.execPath, args, { cwd, env: { PATH: process.env.PATH, NO_COLOR: "1" } }).done;
  expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining(`Tests  ${examples.length} passed`) });
});

test("every link in the manual leads somewhere", () => {
  const anchorsOf = (file: string) =>
    [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = globSync(["README.md", "docs/*.md"], { cwd: packagePath() }).flatMap((page) =>
    [...textOf(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)].flatMap(([link, path, anchor]) => {
      const file = path ? packagePath(dirname(page), path) : packagePath(page);
      return existsSync(file) && (!anchor || anchorsOf(file).includes(anchor)) ? [] : `${page} ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
