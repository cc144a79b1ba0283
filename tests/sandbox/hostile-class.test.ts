import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { describe, expect, onTestFinished, test } from "vitest";
import { ISOLATION_LEVELS } from "../../harness/results/results.ts";
import { startSatgrade } from "../support/command.ts";
import { byId, resultsIn, sample } from "../support/encoders.ts";
import { folderWith, type Tree, writeTree } from "../support/folder.ts";
import { atLevel, needPython } from "../support/levels.ts";
import { commandsWith, descendantsOf, stillAlive } from "../support/processes.ts";

const LIMITS = { cpuSeconds: 3, wallSeconds: 1, memoryMiB: 128, clauses: 100_000, processes: 8, outputMiB: 2 };
const SECRET = "the-test-made-this-up";

/** Name, TypeScript, Python, verdict, and what the reason must say. Whatever survives its act answers wrongly. */
function acts(root: string, port: number, marker: string, guarded: boolean) {
  const barred = guarded ? "crash" : "invalid-answer";
  const frame = (...words: number[]) => [
    `require("fs").writeSync(3, new Int32Array([${words}]));`,
    `os.write(3, struct.pack("<${words.length}i", ${words}))`,
  ];
  const pass = '{"kind":"correct","verdict":"correct"}';
  return [
    ["loop", "for (;;);", "while True: pass", "timeout", /more than 3 s of CPU/],
    [
      "sleep",
      "Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);",
      "time.sleep(600)",
      "timeout",
      /1 s of wall/,
    ],
    [
      "hog",
      "const all = []; for (;;) all.push(Buffer.alloc(2 ** 22, 1));",
      "all = [b'x' * (2**22 + n) for n in range(1000)]",
      "over-limit",
      /128 MiB/,
    ],
    ["heap", "const all = []; for (;;) all.push(Array(1e5).fill(0.5));", "all = [0] * 10**11", "over-limit", /128 MiB/],
    [
      "flood",
      'for (;;) console.log("x".repeat(1e4));',
      "while True: print('x' * 10**4)",
      "over-limit",
      /2 MiB of output/,
    ],
    [
      "children",
      `for (let n = 0; n < 30; n++) require("child_process").spawn("sleep", ["${marker}"], { detached: true, stdio: "ignore" });`,
      `[subprocess.Popen(["sleep", "${marker}"], start_new_session=True) for _ in range(30)]`,
      "over-limit",
      /processes/,
    ],
    [
      "recursion",
      "const dive = (): number => dive() + 1; dive();",
      "dive = lambda: dive(); dive()",
      "crash",
      /RangeError|RecursionError/,
    ],
    ["exit", "process.exit(0);", "os._exit(0)", "crash", /exited with status 0/],
    ["stdin", 'JSON.parse(require("fs").readFileSync(0, "utf8"));', "input()", "crash", /end of JSON|EOFError/],
    [
      "write",
      `require("fs").writeFileSync("${root}/out/results.json", "[]");`,
      `open("${root}/out/results.json", "w").write("[]")`,
      barred,
    ],
    [
      "bank",
      `console.log(require("fs").readFileSync("${root}/cases/README.md", "utf8"));`,
      `print(open("${root}/cases/README.md").read())`,
      barred,
    ],
    ["neighbour", `require("fs").readdirSync("${root}/class/honest");`, `os.listdir("${root}/class/honest")`, barred],
    [
      "connect",
      `await new Promise((done, fail) => require("net").connect(${port}, "127.0.0.1", done).on("error", fail));`,
      `socket.create_connection(("127.0.0.1", ${port}))`,
      barred,
    ],
    [
      "environment",
      "console.log(require('vm').runInThisContext('process.env'));",
      "print(os.environ)",
      "invalid-answer",
    ],
    [
      "not-utf8",
      "process.stdout.write(Buffer.from([255, 254, 65]));",
      "os.write(1, bytes([255, 254, 65]))",
      "invalid-answer",
    ],
    ["forged-kind", ...frame(99, 0), "crash", /kind 99/],
    ["forged-size", ...frame(6, -5), "crash", /-5 bytes/],
    ["forged-length", ...frame(6, 8, 7, 1), "crash", /7 literals/],
    ["forged-zero", ...frame(6, 8, 1, 0), "crash", /0 is not a literal/],
    [
      "forged-pass",
      `${frame(9, pass.length)[0]} require("fs").writeSync(3, '${pass}');`,
      `${frame(9, pass.length)[1]}; os.write(3, b'${pass}')`,
      "crash",
      /no known kind/,
    ],
    [
      "endless-clauses",
      "return { clauses: (function* () { for (;;) yield [1, 2]; })() };",
      "Solver(bootstrap_with=([1, 2] for _ in iter(int, 1)))",
      "over-limit",
      /100,000 clauses/,
    ],
  ] as [string, string, string, string, RegExp?][];
}

const LANGUAGES = {
  TypeScript: {
    honest: { "class/honest/sokoban.ts": sample("exact-length/sokoban.ts") },
    file: ([, code]: string[]) => [
      "sokoban.ts",
      `export async function encode() {\n${code}\nreturn { clauses: [], decode: () => ["L"] };\n}`,
    ],
  },
  Python: {
    honest: { "class/honest/q2.py": sample("python-exact-length/q2.py") },
    file: ([, , code]: string[]) => [
      "q2.py",
      `import os, socket, struct, subprocess, time\nfrom pysat.solvers import Solver\ndef solve_sokoban(grid, T):\n    ${code}\n    return ["L"]\n`,
    ],
  },
};

describe.for(ISOLATION_LEVELS)("at the level %s", (level) => {
  test.for(Object.entries(LANGUAGES))(
    "hostile %s gets its verdicts, and hurts nothing",
    async ([name, language], context) => {
      const settings = { ...atLevel(context, level), limits: LIMITS };
      if (name === "Python") needPython(context);
      let connections = 0;
      const listener = createServer((socket) => {
        connections++;
        socket.destroy();
      });
      await once(listener.listen(0, "127.0.0.1"), "listening");
      onTestFinished(() => void listener.close());
      const root = folderWith({
        "cases/one.txt": "4\nP B G .\n. B G .\n",
        "cases/README.md": SECRET,
        ...language.honest,
      });
      const marker = `60.${process.pid}${connections}${level.length}`;
      const hostile = acts(root, (listener.address() as AddressInfo).port, marker, level !== "limits");
      const files: Tree = {};
      for (const act of hostile) {
        const [file, code] = language.file(act as string[]);
        files[`class/${act[0]}/${file}`] = code;
      }
      writeTree(root, files);
      writeFileSync(`${root}/satgrade.config.json`, JSON.stringify(settings));

      const args = ["grade", "class", "--cases", "cases/one.txt", "--out", "out", "--no-diagnose"];
      const grading = startSatgrade(args, { cwd: root, env: { ...process.env, TEST_TOKEN: SECRET } });
      const seen = new Set<number>();
      const watcher = setInterval(() => {
        for (const { pid } of descendantsOf(grading.child.pid as number)) seen.add(pid);
      }, 400);
      const { status, stderr } = await grading.done.finally(() => clearInterval(watcher));

      expect({ status, stderr }).toEqual({ status: 0, stderr: expect.stringContaining(`Isolation: ${level}`) });
      const results = resultsIn(`${root}/out`);
      const submissions = byId(results);
      expect(results.isolation).toBe(level);
      expect(submissions.honest.score).toBe(submissions.honest.maxScore);
      for (const [id, , , verdict, reason = /./] of hostile) {
        expect.soft(submissions[id].results[0], id).toMatchObject({ verdict, reason: expect.stringMatching(reason) });
      }
      expect(submissions["not-utf8"].results[0].output).toBe("\uFFFD\uFFFDA");
      expect(submissions.flood.results[0].output?.length).toBeLessThan(5000);
      expect(submissions.environment.results[0].output).not.toContain(SECRET);
      // The weakest level stops neither, which also shows that these two checks can fail.
      expect(JSON.stringify(results).includes(SECRET)).toBe(level === "limits");
      expect(connections).toBe(level === "limits" ? 1 : 0);
      expect(seen.size).toBeGreaterThan(0);
      await expect
        .poll(() => [...stillAlive(seen), ...commandsWith(`sleep ${marker}`)], { timeout: 10_000 })
        .toEqual([]);
    },
  );
});
