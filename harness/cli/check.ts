import { type Command, InvalidArgumentError } from "commander";
import { saveWitness } from "../diagnosis/search/save-witness.ts";
import { describeError } from "../files/describe-error.ts";
import { InputError } from "../files/input-error.ts";
import { counted } from "../problems/quote.ts";
import type { Finding } from "../results/results.ts";
import { examples, repeated, wholeNumber } from "./arguments.ts";
import { interruption } from "./interruption.ts";
import { note, noteIsolation, say, sayJson, warn } from "./terminal.ts";

interface Flags {
  readonly puzzles?: number;
  readonly seconds?: number;
  readonly seed?: number;
  readonly json?: boolean;
  readonly watch?: boolean;
  readonly config?: string;
  readonly cases?: string[];
  readonly jobs?: number;
  readonly out: string;
}

export function addCheck(program: Command): void {
  program
    .command("check")
    .description("look for faults in an encoder, and show the smallest puzzle for each")
    .argument("[file-or-folder]", "an encoder's file, or a folder or archive that holds encoders", ".")
    .option(
      "--puzzles <n>",
      "how many puzzles to try after the bank (default: 1500, or 450 for a program)",
      wholeNumber(0),
    )
    .option("--seconds <n>", "search for this long, in place of a number of puzzles", seconds)
    .option("--seed <n>", "repeat an earlier check (default: a new seed)", wholeNumber(0))
    .option("--watch", "check again on each save, the last witnesses first")
    .option("--json", "print the findings as JSON")
    .option("--config <file>", "the course's settings (default: satgrade.config.json, if it is here)")
    .option("--cases <path>", "a case file or folder, in place of the bank (repeatable)", repeated)
    .option("--jobs <n>", "puzzles to run at once (default: one for each core)", wholeNumber(1, 1024))
    .option("--out <dir>", "where witnesses are saved as case files", "witnesses")
    .addHelpText("after", "\nExit status: 0 no fault found, 1 a fault found, 2 the encoder could not be checked.")
    .addHelpText(
      "after",
      examples(
        "satgrade check sokoban.ts",
        "satgrade check q2.py --watch",
        "satgrade check my-folder --seconds 60 --seed 7",
      ),
    )
    .action(run);
}

function seconds(text: string): number {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a number, 0 or more.");
}

async function run(encoder: string, flags: Flags): Promise<void> {
  const signal = interruption();
  try {
    if (flags.watch) await watch(encoder, flags, signal);
    else if ((await checkOnce(encoder, flags, signal)).length > 0) process.exitCode = 1;
  } catch (error) {
    if (!signal.aborted) throw error;
  }
  if (signal.aborted) note("Stopped.");
}

async function watch(encoder: string, flags: Flags, stop: AbortSignal): Promise<void> {
  const { onEachSave } = await import("./watch.ts");
  let earlier: readonly Finding[] = [];
  await onEachSave({ ...flags, encoder }, stop, async (signal) => {
    try {
      const findings = await checkOnce(encoder, flags, signal, earlier);
      // A half-written file must not make us forget what its author is working on.
      const shown = findings.filter(({ kind }) => kind !== "does-not-load");
      if (shown.length > 0) earlier = shown;
    } catch (error) {
      if (signal.aborted) return;
      if (!(error instanceof InputError)) throw error;
      warn(error.message);
    }
    note(`Watching ${encoder}: save to check again, or press Ctrl-C to stop.\n`);
  });
}

async function checkOnce(
  encoder: string,
  { json, out, ...flags }: Flags,
  signal: AbortSignal,
  earlier?: readonly Finding[],
): Promise<readonly Finding[]> {
  const { checkAndTell } = await import("../check.ts");
  const { text, ...result } = await checkAndTell({
    ...flags,
    encoder,
    signal,
    earlier,
    onWarning: warn,
    onStart(runner, seed) {
      noteIsolation(runner.isolation);
      note(`Checking ${encoder} with seed ${seed}`);
    },
    onEarlier({ title }, failing, tried) {
      note(`${title}: right on ${tried - failing} of the last ${counted(tried, "witness", "witnesses")}.`);
    },
  });
  const saved = saveAll(out, result.findings);
  if (json) sayJson({ ...result, saved });
  else say([text, ...saved.map((file) => `Saved ${file}`)].join("\n"));
  return result.findings;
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
