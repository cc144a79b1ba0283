import { execFileSync } from "node:child_process";
import { beforeEach, describe, expect, test } from "vitest";
import { packagePath } from "../../harness/files/package.ts";
import { ISOLATION_LEVELS } from "../../harness/results/results.ts";
import { barePython } from "../grading/python-class.ts";
import { workbench } from "../support/encoders.ts";
import { writeTree } from "../support/folder.ts";
import { atLevel, needPython } from "../support/levels.ts";

beforeEach(needPython);

const entry = (imports: string, result = "MOVES") => `${imports}\ndef solve_sokoban(grid, T):\n    return ${result}\n`;
const MOVES = "MOVES = 'R'";

test("imports lead where they do under plain python", async () => {
  const { once } = await workbench();
  const table = {
    "a package with no __init__": { "lab/q2.py": entry("from .moves import MOVES"), "lab/moves.py": MOVES },
    "two levels up": { "lab/part 2.0/q2.py": entry("from ..moves import MOVES"), "lab/moves.py": MOVES },
    "a package's contents alone": { "q2.py": entry("from . import MOVES"), "__init__.py": MOVES },
    "a package whose name was lost": { "q2.py": entry("from lab.moves import MOVES"), "moves.py": MOVES },
    "a package under src": { "src/lab/q2.py": entry("import lab.moves", "lab.moves.MOVES"), "src/lab/moves.py": MOVES },
    "a package named like its entry": {
      "sokoban/sokoban.py": entry("from sokoban.moves import MOVES"),
      "sokoban/moves.py": MOVES,
    },
    "a package that imports its entry": {
      "lab/q2.py": entry("from .moves import MOVES"),
      "lab/__init__.py": "from .q2 import *",
      "lab/moves.py": MOVES,
    },
    "a package's module does not hide the library's": {
      "lab/q2.py": entry("from .random import MOVES\nfrom random import shuffle"),
      "lab/random.py": MOVES,
    },
    "a module that the guest has loaded": { "q2.py": entry("from random import MOVES"), "random.py": MOVES },
    "a package that the guest has loaded": {
      "q2.py": entry("from json.decoder import MOVES"),
      "json/__init__.py": "",
      "json/decoder.py": MOVES,
    },
    "a module that Python has loaded": { "q2.py": entry("from os import getcwd", "'R'"), "os.py": "1 / 0" },
    "a folder named like the library": {
      "pysat/q2.py": entry("from pysat import solvers", "'R'"),
      "pysat/solvers.py": "1 / 0",
    },
  };
  for (const [what, tree] of Object.entries(table)) expect.soft((await once(tree)).reason, what).toBeUndefined();
});

test("an allowed package that lacks a promised extra is not-graded, with a command that a shell can take", async () => {
  const interpreter = barePython();
  const site = execFileSync(interpreter, ["-c", "import site; print(site.getsitepackages()[0])"], { encoding: "utf8" });
  writeTree(site.trim(), {
    "walk_kit.py": "def fast(): raise AssertionError('no extra')",
    "walk_kit-1.dist-info/METADATA": 'Name: walk-kit\nVersion: 1\nRequires-Dist: legs>=1; extra == "fast"\n',
  });
  const { once } = await workbench({ python: { interpreter, packages: ["Walk.Kit[fast]>=1"] } });
  expect(await once({ "q2.py": entry("import walk_kit", "walk_kit.fast()") })).toMatchObject({
    verdict: "not-graded",
    reason: expect.stringContaining("pip install 'Walk.Kit[fast]>=1'"),
  });
  expect((await once({ "q2.py": entry("import walk_kit", "1 / 0") })).verdict).toBe("crash");
});

test("a default pool has the same size on every machine, within the limit on processes", async () => {
  const code = entry("import multiprocessing, os\nprint(os.cpu_count(), len(multiprocessing.Pool()._pool))", "'R'");
  for (const [processes, output] of [
    [16, "4 4\n"],
    [6, "2 2\n"],
  ] as const) {
    const { once } = await workbench({ limits: { processes } });
    expect(await once({ "q2.py": code })).toMatchObject({ verdict: "correct", output });
  }
});

test("memory that a pool's workers share counts once", async () => {
  const { once } = await workbench({ limits: { memoryMiB: 200 } });
  const code = entry(
    "import multiprocessing, time\nheld = b'x' * 80_000_000\nmultiprocessing.Pool().map(time.sleep, [0.3])",
    "'R'",
  );
  expect((await once({ "q2.py": code })).reason).toBeUndefined();
});

test("the order in which threads solve changes no verdict", async () => {
  const { series } = await workbench();
  const code = `from threading import Thread
from pysat.solvers import Solver
def solve_sokoban(grid, T):
    for clauses in [[[1], [-1]], [[1]]][:: 1 if T == 1 else -1]:
        thread = Thread(target=Solver(bootstrap_with=clauses).solve)
        thread.start()
        thread.join()
    raise ValueError`;
  const [first, second] = await series({ "q2.py": code }, [{ text: "1\nP G B\n" }, { text: "2\nP G B\n" }]);
  expect([first.verdict, first.solve]).toEqual([second.verdict, second.solve]);
});

describe.for(ISOLATION_LEVELS)("at the level %s", (level) => {
  test("children of every kind solve through us, with an account, fixed seeds and the same confinement", async (context) => {
    const { once } = await workbench(atLevel(context, level));
    const code = `import getpass, multiprocessing, os, pwd, random, subprocess, sys
from pysat.solvers import Solver

def work(shared, count):
    count.value += Solver(bootstrap_with=[[1]]).solve()
    try: shared.append(bool(open(${JSON.stringify(packagePath("package.json"))})))
    except OSError: shared.append(False)

def solve_sokoban(grid, T):
    with multiprocessing.Manager() as manager:
        shared = manager.list()
        for method in ("fork", "spawn", "forkserver"):
            context = multiprocessing.get_context(method)
            count = context.Value("i", 0)
            child = context.Process(target=work, args=(shared, count))
            child.start()
            child.join()
            assert count.value == 1, method
        print(*shared, getpass.getuser(), bool(pwd.getpwuid(os.getuid())))
    draw = subprocess.check_output([sys.executable, "-c", "import random; print(random.random())"])
    assert float(draw) in [random.Random(seed).random() for seed in range(20)]
    return "R"`;
    const seen = Array(3)
      .fill(level === "limits" ? "True" : "False")
      .join(" ");
    expect(await once({ "my.solver.py": code })).toMatchObject({
      verdict: "correct",
      solves: 3,
      output: `${seen} student True\n`,
    });
  });
});
