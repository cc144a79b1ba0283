import type { Command } from "commander";
import { examples, wholeNumber } from "./arguments.ts";
import { interruption } from "./interruption.ts";
import { note, noteIsolation, warn } from "./terminal.ts";

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("run the cases that `grade --queue` hands out, until stopped")
    .requiredOption("--queue <redis-url>", "the Redis server that `grade` uses")
    .option("--jobs <n>", "cases to run at once (default: one for each core)", wholeNumber(1, 1024))
    .option("--config <file>", "this machine's Python interpreter, isolation and solver")
    .addHelpText("after", examples("satgrade worker --queue redis://:PASSWORD@grader.example"))
    .action(run);
}

async function run({ queue, jobs, config }: { queue: string; jobs?: number; config?: string }): Promise<void> {
  // The address may hold a password, and every process can read another's command line.
  process.title = "satgrade worker";
  const [{ loadConfig }, { serveQueue }] = await Promise.all([
    import("../config/load.ts"),
    import("../running/queue/serve-queue.ts"),
  ]);
  await serveQueue(queue, loadConfig(config), {
    jobs,
    signal: interruption(),
    onWarning: warn,
    onReady({ name, width, isolation }, address) {
      noteIsolation(isolation);
      note(`Worker ${name} is ready at ${address}, for ${width} at a time.`);
    },
  });
}
