import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readContents } from "../../harness/intake/read-contents.ts";
import { folderWith } from "../support/folder.ts";
import { needProgram } from "../support/needs.ts";
import { replaceBytes, under, zipOf } from "../support/zip.ts";
import { BOTH, classAt, classOf, outcomeOf, Q1, Q2 } from "./class-of.ts";

const OK = "q1.py q2.py";

function contentsOf(zip: Buffer) {
  return readContents({ kind: "file", name: "s.zip", size: zip.length, read: async () => zip });
}

describe("a bad archive", () => {
  it("makes only its own submission unreadable, with the cause", async () => {
    const zip = await zipOf(BOTH, { compress: false });
    expect(await outcomeOf({ "bad.zip": zip.subarray(0, 100) })).toMatch(/bad.zip.*corrupt/);
    expect(await outcomeOf({ "bad.zip": replaceBytes(zip, "return -1", "return +1") })).toMatch(/q2.py.*checksum/);
    expect(await outcomeOf({ "bad.zip": "" })).toMatch(/empty/);
    expect(await outcomeOf({ "bad.zip": await zipOf({}) })).toMatch(/empty/);
    expect(await outcomeOf({ "bad/a.zip": await zipOf({ "a/": "", "__MACOSX/._q1.py": "" }) })).toMatch(/empty/);
    expect(await outcomeOf({ "bad.7z": "" })).toMatch(/only zip, tar and tar.gz/);
  });

  it("says that it is encrypted", async (context) => {
    const root = folderWith(BOTH);
    execFileSync(needProgram(context, "zip"), ["-q", "-P", "word", "bad.zip", "q1.py"], { cwd: root });
    expect(await outcomeOf({ "bad.zip": readFileSync(join(root, "bad.zip")) })).toMatch(/encrypted/);
  });

  it("leaves to a person only the problem whose encoder it may hold", async () => {
    for (const name of ["part2.zip", "part2.rar", "q2.ipynb"]) {
      expect(await outcomeOf({ "bad/q1.py": Q1, [`bad/${name}`]: "junk" })).toBe("q1.py undecided");
    }
  });

  it("never yields other bytes than were zipped, whichever byte is damaged", async () => {
    const zip = await zipOf(BOTH);
    const damaged = fc.asyncProperty(fc.nat(zip.length - 1), fc.integer({ min: 1, max: 255 }), async (at, bits) => {
      const contents = await contentsOf(Buffer.from(zip.with(at, zip[at] ^ bits)));
      const texts = [...(contents.files?.values() ?? [])].map(String);
      expect([Q1, Q2]).toEqual(expect.arrayContaining(texts));
    });
    await fc.assert(damaged, { seed: 1, numRuns: 400 });
  });
});

describe("limits", () => {
  it("refuse deep nesting", async () => {
    let zip = await zipOf(BOTH);
    for (let depth = 1; depth < 4; depth++) zip = await zipOf({ "inner.zip": zip });
    expect(await outcomeOf({ "bad.zip": zip })).toBe(OK);
    expect(await outcomeOf({ "bad.zip": await zipOf({ "inner.zip": zip }) })).toMatch(/limit of 4/);
    expect(await outcomeOf({ "bad.zip": await zipOf({ [`${"d/".repeat(50)}q1.py`]: Q1 }) })).toMatch(/limit of 40/);
  });

  it("refuse by the declared size, and do not unpack past it", async () => {
    const zip = await zipOf({ "q1.py": Q1.repeat(1000) });
    const declaring = (size: number) => {
      const copy = Buffer.from(zip);
      copy.writeUInt32LE(size, copy.indexOf("PK\x01\x02") + 24);
      return copy;
    };
    expect(await outcomeOf({ "bad.zip": declaring(3e9) })).toMatch(/limit of 2048 MiB/);
    expect(await outcomeOf({ "bad.zip": declaring(1e8) })).toMatch(/limit is 64 MiB/);
    expect(await outcomeOf({ "bad.zip": declaring(10) })).toMatch(/corrupt/);
  });

  it("count the files of all of a submission's zips together", async () => {
    const part = await zipOf(Object.fromEntries(Array.from({ length: 1000 }, (_, n) => [`.x/${n}/`, ""])));
    const parts = Object.fromEntries(Array.from({ length: 101 }, (_, n) => [`bad/${n}.zip`, part]));
    expect(await outcomeOf(parts)).toMatch(/limit of 100000 files/);
  });
});

describe("paths and links", () => {
  it("never follows an entry that leads outside, and writes nothing", async () => {
    for (const path of ["../q2.py", "a/../../q2.py", "..\\q2.py", "/tmp/q2.py", "C:\\q2.py"]) {
      const root = folderWith({ "class/s.zip": await zipOf({ "q1.py": Q1, [path]: Q2 }) });
      const { graded, submissions } = await classAt(join(root, "class"));
      expect(graded).toEqual({ s: "q1.py undecided" });
      expect((await submissions[0].open()).flags).toMatchObject([{ message: expect.stringContaining("outside") }]);
      expect(readdirSync(root, { recursive: true })).toHaveLength(2);
    }
  });

  it("lets no entry of a class zip step into another student's folder", async () => {
    const zip = await zipOf({ "s01/q1.py": Q1, "s02/q1.py": Q1, "s02/../s01/q2.py": Q2, "../x.py": "" });
    const { graded, warnings } = await classOf({ "c.zip": zip }, "c.zip");
    expect(graded).toEqual({ s01: "q1.py missing", s02: "q1.py undecided" });
    expect(warnings).toEqual([expect.stringContaining("../x.py")]);
  });

  it("follows a link only to a file of the same submission", async () => {
    const root = folderWith({ ...under("a", BOTH), "b/work/final.py": Q1, "b/draft.py": Q2 });
    symlinkSync("work/final.py", join(root, "b/q1.py"));
    symlinkSync("../a/q2.py", join(root, "b/q2.py"));
    symlinkSync(".", join(root, "a/loop"));
    symlinkSync("a", join(root, "c"));
    expect((await classAt(root)).graded).toEqual({ a: OK, b: "q1.py undecided", c: expect.stringContaining("link") });
    const links = { "q1.py": "final.py", "q2.py": join(root, "a/q2.py") };
    expect(await outcomeOf({ "bad.zip": await zipOf({ "final.py": Q1 }, { links }) })).toBe("q1.py undecided");
  });

  it("reads backslashes, code page 437 and decomposed names", async () => {
    const zip = await zipOf({ "M?ller\\q1.py": Q1, "Zoe\u0308\\sub\\q2.py": Q2 });
    const { graded } = await classOf({ "c.zip": replaceBytes(zip, "M?l", Buffer.from([0x4d, 0x81, 0x6c])) }, "c.zip");
    expect(graded).toEqual({ Müller: "q1.py missing", Zoë: "missing q2.py" });
  });
});

describe("a submission's files", () => {
  it("are its source and small data, byte for byte", async () => {
    const legacy = Buffer.from(`# caf\xe9\r\n${Q1}open("big.bin")`, "latin1");
    const large = Buffer.alloc(2 ** 20 + 1);
    const kept = { "q1.py": legacy, "data/table.json": "{}", "big.bin": large, "lib/rules.py": "" };
    const litter = { "report.pdf": "", "unused.bin": large, "._q1.py": "", "__pycache__/q1.pyc": "", ".git/HEAD": "" };
    const environment = { "e/pyvenv.cfg": "", "e/bin/activate_this.py": "", "e/Lib/site-packages/pysat/a.py": "" };
    const { files } = await contentsOf(await zipOf(under("a b", { ...kept, ...litter, ...environment })));
    expect([...files.keys()].sort()).toEqual(Object.keys(kept).sort());
    expect(files.get("q1.py")).toEqual(legacy);
  });

  it("are found in a folder that is also a virtual environment", async () => {
    expect(await outcomeOf(under("bad", { ...BOTH, "pyvenv.cfg": "", "bin/q1.py": `${Q1}#` }))).toBe(OK);
  });
});
