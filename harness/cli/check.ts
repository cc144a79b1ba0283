import { type Command, InvalidArgumentError } from "commander";
import { saveWitness } from "../diagnosis/search/save-witness.ts";
import { describeError } from "../files/describe-error.ts";
import type { Finding } from "../results/results.ts";
import { examples, repeated, wholeNumber } from "./arguments.ts";
import { interruption } from "./interruption.ts";
import { note, noteIsolation, say, sayJson, warn } from "./terminal.ts";

interface Flags {
  readonly puzzles?: number;
  readonly seconds?: number;
  readonly seed?: number;
  readonly json?: boolean;
  readonly config?: string;
  readonly cases?: string[];
  readonly jobs?: number;
  readonly out: string;
}

export function addCheck(program: Command): void {
  program
    .command("check")
    .description("look for faults in an encoder, and show the smallest puzzle for each")
    .argument("<file-or-folder>", "an encoder's file, or a folder or zip that holds encoders")
    .option("--puzzles <n>", "how many puzzles to try after the bank (default: 1500)", wholeNumber(0))
    .option("--seconds <n>", "search for this long, in place of a number of puzzles", seconds)
    .option("--seed <n>", "repeat an earlier check (default: a new seed)", wholeNumber(0))
    .option("--json", "print the findings as JSON")
    .option("--config <file>", "the course's settings (default: satgrade.config.json, if it is here)")
    .option("--cases <path>", "a case file or folder, in place of the bank (repeatable)", repeated)
    .option("--jobs <n>", "puzzles to run at once (default: one for each core)", wholeNumber(1, 1024))
    .option("--out <dir>", "where witnesses are saved as case files", "witnesses")
    .addHelpText("after", "\nExit status: 0 no fault found, 1 a fault found, 2 the encoder could not be checked.")
    .addHelpText("after", examples("satgrade check sokoban.ts", "satgrade check my-folder --seconds 60 --seed 7"))
    .action(run);
}

function seconds(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number, 0 or more.");
}

async function run(encoder: string, { json, out, ...flags }: Flags): Promise<void> {
  const { checkAndTell } = await import("../check.ts");
  const signal = interruption();
  try {
    const { text, ...result } = await checkAndTell({
      ...flags,
      encoder,
      signal,
      onWarning: warn,
      onStart(runner, seed) {
        noteIsolation(runner.isolation);
        note(`Checking ${encoder} with seed ${seed}`);
      },
    });
    const saved = saveAll(out, result.findings);
    if (json) sayJson({ ...result, saved });
    else say([text, ...saved.map((file) => `Saved ${file}`)].join("\n"));
    if (result.findings.length > 0) process.exitCode = 1;
  } catch (error) {
    if (!signal.aborted) throw error;
    note("Stopped.");
  }
}

/** A folder that cannot be written to must not cost the author the findings. */
function saveAll(folder: string, findings: readonly Finding[]): string[] {
  try {
    return findings.map((finding) => saveWitness(folder, finding));
  } catch (error) {
    warn(`${folder}: cannot save the witnesses: ${describeError(error)}`);
    return [];
  }
}
