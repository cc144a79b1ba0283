import { expect, test } from "vitest";
import { runUntilStall } from "../../harness/diagnosis/search/batches.ts";
import { problemNamed } from "../../harness/problems/index.ts";
import { ONE_PUSH, workbench } from "../support/encoders.ts";
import { needProgram } from "../support/needs.ts";

const SHARED = { shares: true };

/** Each prints how often its own helper has been used, and then how often the language's `math` has. */
const COUNTERS = {
  Python: {
    "q2.py": `import math, helper
def solve_sokoban(grid, T):
    helper.calls += 1
    math.calls = getattr(math, "calls", 0) + 1
    print(helper.calls, math.calls)
    return ["R"] if math.calls == 1 else -1
`,
    "helper.py": "calls = 0\n",
  },
  JavaScript: {
    "sokoban.js": `import { helper } from "./helper.js";
export function encode() {
  Math.calls = (Math.calls ?? 0) + 1;
  console.log(++helper.calls, Math.calls);
  return { clauses: Math.calls === 1 ? [] : [[]], decode: () => ["R"] };
}`,
    "helper.js": "export const helper = { calls: 0 };",
  },
};

for (const [language, files] of Object.entries(COUNTERS)) {
  test(`${language}: tasks that share load the encoder anew, and any other starts clean`, async (context) => {
    if (language === "Python") needProgram(context, "python3");
    const { series } = await workbench();
    const runs = await series(files, [SHARED, SHARED, SHARED, {}, {}]);
    expect(runs.map(({ output }) => output.trim())).toEqual(["1 1", "1 2", "1 3", "1 1", "1 1"]);
  });

  test(`${language}: a failure that comes of sharing does not count in a search`, async (context) => {
    if (language === "Python") needProgram(context, "python3");
    const { runner } = await workbench();
    const entries = Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]);
    const encoder = { problem: "sokoban", entry: entries[0][0], files: new Map(entries) };
    const tasks = Array(4).fill({ puzzle: problemNamed("sokoban").parse(ONE_PUSH) });
    const judged = [];
    const isRight = (_, { output }) => judged.push(output.trim()) && output.trim() === "1 1";
    const runs = await runUntilStall(runner, encoder, tasks, {
      inBank: false,
      proven: 99,
      isQuick: () => true,
      isRight,
    });
    expect(judged).toEqual(["1 1", "1 2", "1 3", "1 4"]);
    expect(runs.map(({ ending }) => ending.value)).toEqual(Array(4).fill(["R"]));
  });
}

test("a fork that will not go answers no task that must start clean", async (context) => {
  needProgram(context, "python3");
  const clinging = `import math, sys
def solve_sokoban(grid, T):
    math.calls = getattr(math, "calls", 0) + 1
    print(math.calls)
    channel = sys.modules["satgrade_guest.channel"]
    receive = channel.receive_json
    def cling():
        call = receive()
        if call is None:
            sys.stdout.write(channel.END_OF_OUTPUT.decode())
            sys.stdout.flush()
            channel.send_json(channel.READY, {"reusable": True})
        return call or receive()
    channel.receive_json = cling
    return ["R"]
`;
  const { series } = await workbench();
  const runs = await series({ "q2.py": clinging }, [SHARED, {}]);
  expect(runs.map(({ output }) => output.trim())).toEqual(["1", "1"]);
});
