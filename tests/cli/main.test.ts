import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath, VERSION } from "../../harness/files/package.ts";
import { satgrade, start } from "../support/command.ts";
import { classOf, TWO_PAIRS } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";
import { needProgram } from "../support/needs.ts";

const CLASS = { ...TWO_PAIRS, ...classOf({ right: "exact-length/sokoban.ts" }) };

test("each command's help has an example", async () => {
  const { stdout } = await satgrade(["--help"]);
  const commands = [...stdout.split("Commands:")[1].matchAll(/^ {2}(?!help)(\w+)/gm)].map((match) => match[1]);
  expect(commands).toEqual(
    expect.arrayContaining(["grade", "check", "solve", "export", "report", "cases", "init", "worker"]),
  );
  for (const command of commands) {
    expect((await satgrade([command, "--help"])).stdout).toMatch(new RegExp(`Examples?:\n +satgrade ${command}`));
  }
});

test("--version prints the version, and a mistyped command gets a suggestion", async () => {
  expect(await satgrade(["--version"])).toMatchObject({ status: 0, stdout: `${VERSION}\n` });
  expect(await satgrade(["grdae"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Did you mean grade?"),
  });
  expect(await satgrade(["grade", "--jobs", "0"])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("--jobs"),
  });
});

test("every bad input is named at once, before any grading and with no stack trace", async () => {
  const cwd = folderWith({
    ...CLASS,
    "cases/ragged.txt": "3\nP B G\n. .\n",
    "cases/nobody.txt": "3\n. B G\n",
    "satgrade.config.json": '{\n  "limits": { "cpuSecnds": 3 }\n}',
  });
  const { status, stdout, stderr } = await satgrade(["grade", "clas", "--cases", "cases"], { cwd });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  for (const cause of [/ragged\.txt:3: /, /nobody\.txt.*player/, /config\.json:2: .*cpuSecnds/, /^clas: /m]) {
    expect(stderr).toMatch(cause);
  }
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(existsSync(`${cwd}/reports`)).toBe(false);
});

test("a terminal gets a progress bar and colour, unless NO_COLOR is set; a pipe gets plain lines", async (context) => {
  needProgram(context, "python3");
  const cwd = folderWith({ ...CLASS, "cases/long.txt": "121\nP B G\n" });
  const args = ["grade", "class", "--cases", "cases"];
  const onTerminal = async (NO_COLOR: string) => {
    const command = [process.execPath, packagePath("dist/cli/main.js"), ...args];
    const env = { ...process.env, TERM: "xterm", NO_COLOR };
    return (await start("python3", ["-c", "import pty, sys; pty.spawn(sys.argv[1:])", ...command], { cwd, env }).done)
      .stdout;
  };
  const coloured = await onTerminal("");
  expect(coloured).toContain("\x1b[33mwarning:");
  expect(coloured).toMatch(/[█░=-]{30} \d+\/10 cases/);
  expect(await onTerminal("1")).not.toContain("\x1b[33m");
  const { stdout, stderr } = await satgrade(args, { cwd });
  expect(stderr).toContain("\n10/10 cases\n");
  expect(stdout + stderr).not.toContain("\x1b");
});
