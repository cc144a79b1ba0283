import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Allowance } from "../../harness/intake/limits.ts";
import { readContents } from "../../harness/intake/read-contents.ts";
import { openTar } from "../../harness/intake/trees/tar-tree.ts";
import type { FileItem } from "../../harness/intake/trees/tree.ts";
import { folderWith } from "../support/folder.ts";
import { needProgram } from "../support/needs.ts";
import { tarOf } from "../support/tar.ts";
import { under, zipOf } from "../support/zip.ts";
import { BOTH, classAt, classOf, outcomeOf, Q1, Q2 } from "./class-of.ts";

const OK = "q1.py q2.py";
const TAR = tarOf(BOTH);
const TGZ = gzipSync(TAR);

function fileOf(name: string, bytes: Buffer): FileItem {
  return { kind: "file", name, size: bytes.length, read: async () => bytes };
}

describe("a tar archive", () => {
  it("is read by its first bytes, under any archive's ending", async () => {
    const files = { "a.tar": TAR, "b.tar.gz": TGZ, "c.TGZ": TGZ, "d.tar.gz": TAR, "e.zip": TGZ, "f.tar (1).gz": TGZ };
    const { graded } = await classOf({ ...files, "g.tar": await zipOf(BOTH) });
    expect(graded).toEqual({ a: OK, b: OK, c: OK, d: OK, e: OK, f: OK, g: OK });
  });

  it("may be a whole class, or an upload that Canvas renamed", async () => {
    const download = tarOf({ "./one_4711_90210_work.tar-1.gz": TGZ, "./two_4712_90211_work.zip": await zipOf(BOTH) });
    expect((await classOf({ "class.tgz": gzipSync(download) }, "class.tgz")).graded).toEqual({ 4711: OK, 4712: OK });
  });

  it("is read as the tar program writes it, with long and foreign names", async (context) => {
    const tar = needProgram(context, "tar");
    const root = folderWith({ ...under(`work/${"é".repeat(90)}`, BOTH), "work/._q1.py": "", "class/README.md": "" });
    execFileSync(tar, ["czf", "class/usual.tgz", "work"], { cwd: root });
    execFileSync(tar, ["--format=pax", "-cf", "class/pax.tar", "-C", "work", "."], { cwd: root });
    expect((await classAt(join(root, "class"))).graded).toEqual({ pax: OK, usual: OK });
  });

  it("makes only its own submission unreadable if it is damaged", async () => {
    const damaged = [
      TGZ.subarray(0, -9),
      gzipSync(TAR.subarray(0, 1024)),
      TAR.subarray(0, 520),
      gzipSync("text"),
      "text",
    ];
    for (const bytes of damaged) expect(await outcomeOf({ "bad.tar.gz": bytes })).toMatch(/corrupt or cut short/);
    expect(await outcomeOf({ "bad.tgz": "" })).toMatch(/empty/);
    expect(await outcomeOf({ "bad.tar": tarOf({}) })).toMatch(/empty/);
  });

  it("never yields other files than were packed, whichever byte of a .tar.gz is damaged", async () => {
    const damaged = fc.asyncProperty(fc.nat(TGZ.length - 1), fc.integer({ min: 1, max: 255 }), async (at, bits) => {
      const contents = await readContents(fileOf("s.tgz", Buffer.from(TGZ.with(at, TGZ[at] ^ bits))));
      expect([[], [Q1, Q2]]).toContainEqual([...(contents.files?.values() ?? [])].map(String));
    });
    await fc.assert(damaged, { seed: 1, numRuns: 100 });
  });

  it("is refused by the limits of a zip, before it is unpacked", async () => {
    expect(await outcomeOf({ "bad.tar": tarOf({}, [{ path: "q1.py", size: 3e9 }]) })).toMatch(/limit of 2048 MiB/);
    expect(await outcomeOf({ "bad.tar": tarOf({ [`${"d/".repeat(50)}q1.py`]: Q1 }) })).toMatch(/limit of 40/);
    let nested = TGZ;
    for (let depth = 1; depth < 5; depth++) nested = gzipSync(tarOf({ "inner.tgz": nested }));
    expect(await outcomeOf({ "bad.tgz": nested })).toMatch(/limit of 4/);
    const opening = openTar(fileOf("s.tar", TAR), { from: TAR, isGzipped: false }, new Allowance(1));
    await expect(opening).rejects.toThrow(/limit of 1 files/);
  });

  it("lets no path, link or device lead outside, and writes nothing", async () => {
    const first = { "q1.py": Q1 };
    const root = folderWith({
      "class/up.tar": tarOf({ ...first, "../q2.py": Q2 }),
      "class/absolute.tar": tarOf({ ...first, "/tmp/q2.py": Q2 }),
      "class/soft.tar": tarOf(first, [{ path: "q2.py", type: "SymbolicLink", linkpath: "../../q2.py" }]),
      "class/hard.tar": tarOf(first, [{ path: "q2.py", type: "Link", linkpath: "../q2.py" }]),
      "class/pipe.tar": tarOf(first, [{ path: "q2.py", type: "FIFO" }]),
      "q2.py": Q2,
    });
    expect(Object.values((await classAt(join(root, "class"))).graded)).toEqual(Array(5).fill("q1.py undecided"));
    expect(readdirSync(root, { recursive: true })).toHaveLength(7);
  });

  it("follows links among its own files", async () => {
    const links = [
      { path: "q1.py", type: "SymbolicLink", linkpath: "a/first" },
      { path: "q2.py", type: "Link", linkpath: "./a/second" },
    ] as const;
    expect(await outcomeOf({ "bad.tar": tarOf({ "a/first": Q1, "a/second": Q2 }, links) })).toBe(OK);
  });

  it("gives the right bytes for files that did not fit in memory at first", async () => {
    const folder = await openTar(fileOf("s.tgz", TGZ), { from: TGZ, isGzipped: true }, new Allowance(), 1);
    const [first, second] = (await folder.list()) as FileItem[];
    expect((await Promise.all([second.read(), first.read()])).map(String)).toEqual([Q2, Q1]);
  });
});

it.for(["satgrade.tgz", "satgrade-1.tgz", "satgrade (2).tgz"])(
  "takes nothing in a kit's own %s for a student's work",
  async (name) => {
    const checker = gzipSync(
      tarOf({ ...under("package/bank", BOTH), ...under("package/grading", { "q1.py": `${Q1}#` }) }),
    );
    const { graded, warnings } = await classOf({ [`s01/${name}`]: checker, "s01/q2.py": Q2, ...under("s02", BOTH) });
    expect({ graded, warnings }).toEqual({ graded: { s01: "missing q2.py", s02: OK }, warnings: [] });
  },
);
