/** The thread behind a lane: it solves, and keeps the guest of its latest encoder warm. */
import { parentPort, workerData } from "node:worker_threads";
import { describeError } from "../files/describe-error.ts";
import { DecisionMemo } from "../sat/decision-memo.ts";
import { embeddedSolver } from "../sat/embedded-solver.ts";
import { Solver } from "../sat/front-end.ts";
import { outsideSolver } from "../sat/outside-solver.ts";
import type { LaneOrder, LaneSettings } from "./lane.ts";
import { type Run, type Task, unstarted } from "./run.ts";
import { type Prepared, Session } from "./session.ts";

const { solver: solverName, limits, seed, memoChannel } = workerData as LaneSettings;
const backEnd = solverName === "embedded" ? embeddedSolver() : outsideSolver(solverName);
const solver = new Solver(backEnd, new DecisionMemo(memoChannel));

/** A run is not cached until it is reported, so a stop loses no more work than this. */
const REPORT_MS = 100;

let prepared: Prepared;
let session: Session | undefined;

parentPort?.on("message", async (order: LaneOrder) => {
  if (order.kind === "close") {
    await session?.close();
    process.exit(0);
  }
  if (order.prepared) {
    prepared = order.prepared;
    void session?.close();
    session = undefined;
  }
  const until = performance.now() + REPORT_MS;
  const runs: Run[] = [];
  for (const task of order.tasks) {
    runs.push(await runFairly(task));
    if (performance.now() > until) break;
  }
  parentPort?.postMessage(runs);
});

/** A failure that earlier calls or the machine may have caused counts only if a fresh guest repeats it. */
async function runFairly(task: Task): Promise<Run> {
  const first = await run(task);
  const { ending } = first;
  const inherited = ending.kind === "over-limit" && prepared.language === "javascript" && (session?.calls ?? 0) > 1;
  return inherited || ending.kind === "broke" || ending.kind === "our-fault" ? run(task) : first;
}

async function run(task: Task): Promise<Run> {
  try {
    if (!session || !(await session.clearFor(task))) {
      void session?.close();
      session = new Session(prepared, { solver, limits, seed });
      await session.start();
    }
    return await session.run(task);
  } catch (error) {
    await session?.close();
    return unstarted(prepared.language, { kind: "our-fault", message: describeError(error) });
  }
}
