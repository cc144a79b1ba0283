import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check } from "../../harness/check.ts";
import { InputError } from "../../harness/files/input-error.ts";
import { packagePath } from "../../harness/files/package.ts";
import { satgrade, start } from "../support/command.ts";
import { ONE_PUSH, sample } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";
import { onlyIfThorough } from "../support/thorough.ts";
import { searched, subject } from "./subjects.ts";

const WEAK = subject("sokoban-moves.one-box-at-a-time.dropped");
const RIGHT = subject("sokoban-moves");

describe("check", () => {
  test("finds nothing in a correct encoder, counts its puzzles, and claims no proof", async () => {
    const { findings, puzzles, text } = await searched(RIGHT, { seconds: 1 });
    expect(findings).toEqual([]);
    expect(puzzles).toBeGreaterThan(5);
    expect(text).toContain(`no fault found in ${puzzles} puzzles. That is evidence, not a proof.`);
  });

  test("repeats itself from a seed on any number of jobs, with the witness in its text", async (context) => {
    onlyIfThorough(context);
    const first = await searched(WEAK, { seed: undefined });
    expect(await searched(WEAK, { seed: first.seed, jobs: 2 }), `seed ${first.seed}`).toEqual(first);
    expect(first.text).toContain(first.findings[0].witness.puzzle.split("\n")[1]);
  });

  test("stays inside the config's bounds", async () => {
    const config = { bounds: { sokoban: { maxBoxes: 1 } } };
    expect((await searched(WEAK, { config, seconds: 1 })).findings).toEqual([]);
  });

  test.for([
    [{ python: { interpreter: "/nowhere/python3" } }, "q2.py", sample("python-exact-length/q2.py")],
    [{ solver: "/nowhere/solver" }, "sokoban.ts", RIGHT.source],
  ] as const)("rejects with %j, and does not say that there is no fault", async ([config, file, source]) => {
    const checking = searched({ file, source }, { config, seconds: 1 });
    await expect(checking).rejects.toThrow(InputError);
    await expect(checking).rejects.toThrow("/nowhere/");
  });

  test("names each bad option", async () => {
    await expect(check({ encoder: "a.ts", seconds: -1, seed: 0.5, jobs: 0 })).rejects.toThrow(
      /"seconds".*"seed".*"jobs"/s,
    );
  });

  test("rejects once its signal aborts", async () => {
    await expect(searched(RIGHT, { signal: AbortSignal.timeout(300) })).rejects.toMatchObject({ name: "TimeoutError" });
  });
});

describe("satgrade check", () => {
  test("exits 1 with a witness that reads back as a case, and replaces no file", async () => {
    const taken = "witnesses/sokoban-boxes-overlap.txt";
    const cwd = folderWith({ "sokoban.ts": WEAK.source, "push.txt": ONE_PUSH, [taken]: "my notes" });
    const first = await satgrade(
      ["check", "sokoban.ts", "--cases", "push.txt", "--seed", "1", "--seconds", "200", "--json"],
      { cwd },
    );
    const { findings, saved } = JSON.parse(first.stdout);
    expect(first.status).toBe(1);
    expect(saved).toEqual(["witnesses/sokoban-boxes-overlap-2.txt"]);
    expect(readFileSync(`${cwd}/${taken}`, "utf8")).toBe("my notes");
    expect(readFileSync(`${cwd}/${saved[0]}`, "utf8")).toBe(findings[0].witness.puzzle);

    const again = await satgrade(["check", "sokoban.ts", "--cases", saved[0], "--seed", "1", "--seconds", "0"], {
      cwd,
    });
    expect(again).toMatchObject({ status: 1, stdout: expect.stringContaining(`Saved ${saved[0]}`) });
    expect(readdirSync(`${cwd}/witnesses`)).toHaveLength(2);
  });

  test.for([
    [["absent.ts"], "absent.ts"],
    [["empty"], "There is no Sokoban encoder"],
    [["mystery.ts"], "cannot tell which puzzle"],
    [["mystery.ts", "--seconds", "soon"], "--seconds"],
  ] as const)("exits 2 for %j", async ([args, cause]) => {
    const cwd = folderWith({ "empty/notes.txt": "later", "mystery.ts": "export const answer = 42;" });
    expect(await satgrade(["check", ...args], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(cause),
    });
  });

  test("works from a copy of the package with no bank and no reference, and says what a folder lacks", async () => {
    const copy = folderWith();
    for (const part of ["dist", "harness", "schemas", "package.json"])
      cpSync(packagePath(part), `${copy}/${part}`, { recursive: true });
    symlinkSync(packagePath("node_modules"), `${copy}/node_modules`);
    const cwd = folderWith({ "sokoban.ts": RIGHT.source });
    const run = await start(process.execPath, [`${copy}/dist/cli/main.js`, "check", ".", "--seconds", "0.5"], { cwd })
      .done;
    expect(run).toMatchObject({ status: 0, stdout: expect.stringMatching(/no fault found.*Sudoku: not checked/s) });
    expect(existsSync(`${cwd}/witnesses`)).toBe(false);
  });
});
