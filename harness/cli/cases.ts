import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import type { Bank } from "../bank/bank.ts";
import type { Config } from "../config/config.ts";
import { requireEmptyFolder } from "../files/empty-folder.ts";
import { InputError } from "../files/input-error.ts";
import { counted } from "../problems/quote.ts";
import { examples, repeated } from "./arguments.ts";
import { note, say, table, warn } from "./terminal.ts";

interface Flags {
  readonly config?: string;
  readonly cases?: string[];
}

export function addCases(program: Command): void {
  const cases = program
    .command("cases")
    .description("list or check a bank, generate a private one, harden one, or suggest limits for it")
    .addHelpText(
      "after",
      examples("satgrade cases", "satgrade cases check my-levels", "satgrade cases generate --out private-cases"),
    );
  const subcommand = (name: string, description: string, example: string): Command =>
    cases
      .command(name, { isDefault: name === "list" })
      .description(description)
      .option("--config <file>", "the course's settings (default: satgrade.config.json, if it is here)")
      .addHelpText("after", examples(`satgrade cases ${name} ${example}`));
  const reading = (command: Command): Command =>
    command.option("--cases <path>", "a case file or folder, in place of the bank (repeatable)", repeated);

  reading(subcommand("list", "show each case with its truth and points", "levels.sok"))
    .argument("[paths...]", "the same as --cases")
    .action(list);
  reading(subcommand("check", "check truths, expected outputs, partners, duplicates and bounds", "my-levels"))
    .argument("[paths...]", "the same as --cases")
    .action(check);
  subcommand("generate", "write a fresh private bank inside the bounds, traps included", "--out private-cases")
    .requiredOption("--out <dir>", "a new or empty folder")
    .option("--seed <n>", "make an earlier bank again (default: a new seed of 128 bits)", bankSeed)
    .action(generate);
  subcommand("harden", "write the bank that was graded, plus the class's witnesses", "--out hardened-cases")
    .option("--results <file>", "what grade wrote", join("reports", "results.json"))
    .requiredOption("--out <dir>", "a new or empty folder")
    .action(harden);
  reading(
    subcommand("limits", "suggest limits from a run of submissions that are known to be right", "good-submissions"),
  )
    .argument("<submissions>", "a folder or zip with one submission per entry")
    .action(limits);
}

async function configOf(flags: Flags, paths: readonly string[] = []): Promise<Config> {
  const { loadConfig } = await import("../config/load.ts");
  const cases = [...paths, ...(flags.cases ?? [])];
  return loadConfig(flags.config, { cases: cases.length > 0 ? cases : undefined });
}

function census({ cases, groups }: Bank): string {
  const pairs = new Set(cases.map(({ pair }) => pair)).size;
  const solvable = cases.filter((each) => each.solvable).length;
  const hidden = cases.filter((each) => each.hidden).length;
  return `${counted(cases.length, "case")} (${solvable} solvable, ${hidden} hidden) in ${counted(pairs, "pair")} and ${counted(groups.length, "group")}`;
}

async function list(paths: string[], flags: Flags): Promise<void> {
  const { withBank } = await import("../course/with-bank.ts");
  const bank = await withBank(await configOf(flags, paths), (opened) => opened);
  for (const warning of bank.warnings) warn(warning);
  for (const group of bank.groups) {
    const rows = bank.cases
      .filter((each) => each.group === group.id)
      .map(({ id, pair, problem, puzzle, solvable, points, hidden, decidedBy }) => [
        `${pair === id ? "  " : "  + "}${id}`,
        problem.horizon ? `T=${problem.horizon.of(puzzle)}` : "",
        solvable ? "solvable" : "unsolvable",
        points.toFixed(2),
        [hidden ? "hidden" : [], decidedBy === "reference" ? "decided by the reference" : []].flat().join(", "),
      ]);
    say(`${group.title} (${group.points.toFixed(2)} points)\n${table(rows, [3])}\n`);
  }
  say(`${census(bank)}. A case marked + is paired with the one above.`);
}

async function check(paths: string[], flags: Flags): Promise<void> {
  const { reviewBank } = await import("../course/review-bank.ts");
  const { bank, remarks } = await reviewBank(await configOf(flags, paths));
  for (const remark of remarks) say(remark);
  say(`${census(bank)}. The reference encoder contradicts none.`);
  if (remarks.length === 0) return;
  say(`${counted(remarks.length, "thing")} above to look at.`);
  process.exitCode = 1;
}

function bankSeed(text: string): bigint {
  if (/^\d{1,39}$/.test(text) && BigInt(text) < 2n ** 128n) return BigInt(text);
  throw new InvalidArgumentError("It must be a whole number of at most 128 bits.");
}

function newSeed(): bigint {
  return BigInt(`0x${randomBytes(16).toString("hex")}`);
}

async function generate({ out, seed = newSeed(), ...flags }: Flags & { out: string; seed?: bigint }) {
  const { writeBank } = await import("../bank/write.ts");
  const { generateBank } = await import("../diagnosis/generate-bank.ts");
  const config = await configOf(flags);
  requireEmptyFolder(out);
  const groups = generateBank(config, seed);
  writeBank(out, groups);
  const pairs = groups.flatMap((group) => group.pairs);
  const hidden = pairs.filter((pair) => pair.hidden).length;
  say(`Wrote ${counted(pairs.length, "pair")} (${hidden} hidden) to ${out}. Name it under "cases" in the config.`);
  say(`Seed ${seed} makes this bank again, so keep it to staff.`);
}

async function harden({ out, results: file, ...flags }: Flags & { out: string; results: string }): Promise<void> {
  const { writeBank } = await import("../bank/write.ts");
  const { hardenBank } = await import("../diagnosis/search/harden-bank.ts");
  const { readResults } = await import("../results/file.ts");
  const config = await configOf(flags);
  const results = readResults(file);
  const { groups, added, warnings } = hardenBank(results, config, file);
  writeBank(out, groups);
  for (const warning of warnings) warn(warning);
  const news =
    added > 0
      ? `and ${counted(added, "pair")} made of the class's witnesses`
      : "and no more: the class has no new witness";
  say(`Wrote to ${out} the ${counted(results.cases.length, "case")} that were graded, ${news}.`);
  if (added > 0)
    say(`To hold everyone to them, name that folder under "cases" in the config, or with --cases, and grade again.`);
}

async function limits(path: string, flags: Flags): Promise<void> {
  const { suggestLimits } = await import("../course/suggest-limits.ts");
  const { withBank } = await import("../course/with-bank.ts");
  const { readClass } = await import("../intake/read-class.ts");
  const config = await configOf(flags);
  const { submissions, warnings } = await readClass(path, undefined, config);
  note(`Running ${counted(submissions.length, "submission")}, one case at a time.`);
  const { suggestions, leftOut } = await withBank(
    config,
    (bank, runner) => suggestLimits(submissions, { config, bank, runner }),
    [path],
  );
  for (const warning of [...warnings, ...leftOut]) warn(warning);
  if (suggestions.length === 0) throw new InputError({ file: path, message: "no encoder here is right on every case" });
  const rows = suggestions.map(({ limit, needed, suggested, submission, case: id }) => [
    limit,
    String(config.limits[limit]),
    String(suggested),
    Number.isInteger(needed) ? String(needed) : needed.toFixed(2),
    `${submission} on ${id}`,
  ]);
  say(table([["limit", "now", "suggested", "most needed", "by"], ...rows], [1, 2, 3]));
  say("\nAt least five times what was needed here. For the config:");
  say(`"limits": { ${suggestions.map(({ limit, suggested }) => `"${limit}": ${suggested}`).join(", ")} }`);
}
