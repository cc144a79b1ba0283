import { statSync } from "node:fs";
import { basename, extname, resolve } from "node:path";
import { InputError } from "../files/input-error.ts";
import { writeWhole } from "../files/write-whole.ts";
import { counted } from "../problems/quote.ts";
import { namedDimacs } from "../sat/dimacs.ts";
import { jobsFor } from "../single-puzzle/jobs.ts";
import type { SolveOptions } from "../single-puzzle/options.ts";
import type { Job, Solved } from "../single-puzzle/solve-one.ts";
import { configForSolving, solveEach } from "../solve.ts";
import { comparison, headline, horizonLine, report } from "./solve-words.ts";
import { note, say, sayJson, warn } from "./terminal.ts";

export interface SolveFlags extends Omit<SolveOptions, "file" | "config" | "onHorizon" | "signal"> {
  readonly config?: string;
  readonly actions?: boolean;
  readonly dimacs?: string;
  readonly html?: string;
  readonly json?: boolean;
}

export async function runSolve(file: string, flags: SolveFlags): Promise<void> {
  const options = { ...flags, file };
  const config = configForSolving(options);
  const jobs = await jobsFor(options, config, flags.dimacs !== undefined);
  const formulaFiles = flags.dimacs === undefined ? undefined : formulaFilesFor(flags.dimacs, jobs);
  refuseToOverwrite(
    [file, ...jobs.map((job) => job.encoderName), ...(config.file ? [config.file] : [])],
    [...(formulaFiles?.values() ?? []), ...(flags.html === undefined ? [] : [flags.html])],
  );
  const maximum = jobs.find((job) => job.searchUpTo !== undefined)?.searchUpTo;
  if (maximum !== undefined) note(`Searching for a shortest plan of at most ${counted(maximum, "move")}.`);

  const all: Solved[] = [];
  for await (const solved of solveEach(jobs, config, { onHorizon: (tried) => note(horizonLine(tried)) })) {
    const { solution, job } = solved;
    if (flags.json) sayJson(solution);
    else say(`${all.length > 0 ? "\n" : ""}${report(solved, flags.actions === true)}`);
    if (flags.json && solution.reason) warn(`${solution.title}: ${solution.reason}`);
    if (solution.outcome === "failed") process.exitCode = 1;
    const formulaFile = formulaFiles?.get(job);
    if (formulaFile !== undefined) writeFormula(formulaFile, solved);
    all.push({ ...solved, kept: undefined });
  }
  if (!flags.json && hasSeveral(jobs, "encoderName")) say(`\n${comparison(all)}`);
  if (flags.html !== undefined) await writeViewer(flags.html, all, hasSeveral(jobs, "encoderName"));
}

function hasSeveral(jobs: readonly Job[], key: "number" | "encoderName"): boolean {
  return jobs.some((job) => job[key] !== jobs[0]?.[key]);
}

/** A DIMACS file holds one formula, so several get the puzzle's number and the encoder's name: `out-3-compact.cnf`. */
function formulaFilesFor(file: string, jobs: readonly Job[]): Map<Job, string> {
  const extension = extname(file);
  const stem = file.slice(0, file.length - extension.length);
  const names = [...new Set(jobs.map((job) => job.encoderName))];
  const labels = names.map((name) => basename(resolve(name), extname(name)).replace(/[^\p{L}\p{N}_-]/gu, "_"));
  const distinct = new Set(labels.map((label) => label.toLowerCase())).size === names.length;
  const severalPuzzles = hasSeveral(jobs, "number");
  return new Map(
    jobs.map((job) => {
      const index = names.indexOf(job.encoderName);
      const encoder = names.length > 1 ? `-${labels[index]}${distinct ? "" : `-${index + 1}`}` : "";
      return [job, `${stem}${severalPuzzles ? `-${job.number}` : ""}${encoder}${extension}`];
    }),
  );
}

/** Checked before solving, which may take minutes. */
function refuseToOverwrite(inputs: readonly string[], outputs: readonly string[]): void {
  const taken = new Set(inputs.map(identityOf));
  for (const file of outputs) {
    const identity = identityOf(file);
    if (identity === "folder") throw new InputError({ file, message: "this is a folder; name a file to write" });
    if (taken.has(identity)) {
      throw new InputError({ file, message: "this command already reads or writes this file; choose another name" });
    }
    taken.add(identity);
  }
}

/** The same for two names of one file. */
function identityOf(path: string): string {
  try {
    const stats = statSync(resolve(path));
    return stats.isDirectory() ? "folder" : `${stats.dev} ${stats.ino}`;
  } catch {
    return resolve(path);
  }
}

function writeFormula(file: string, { kept, solution }: Solved): void {
  if (!kept) {
    warn(`${file} was not written: ${solution.encoder} gave no formula`);
    return;
  }
  writeWhole(file, Buffer.concat(Array.from(namedDimacs(kept.formula, kept.names), (piece) => Buffer.from(piece))));
  note(`Wrote ${file}`);
}

async function writeViewer(file: string, all: readonly Solved[], nameEncoders: boolean): Promise<void> {
  const { viewerPage } = await import("../report/viewer/page.ts");
  const entries = all.map((solved) => ({
    title: nameEncoders ? `${solved.job.title} (${solved.job.encoderName})` : solved.job.title,
    problem: solved.job.problem,
    puzzle: solved.puzzle,
    answer: solved.answer,
    note: [`${headline(solved).replace(/^./, (first) => first.toUpperCase())}.`, solved.solution.reason]
      .join(" ")
      .trim(),
  }));
  writeWhole(file, viewerPage(entries));
  note(`Wrote ${file}`);
}
