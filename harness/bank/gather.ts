/** Reads every file that the config's `cases` names, so that all bad ones are reported before any is solved. */
import { basename, dirname, join, relative, sep } from "node:path";
import type { Config } from "../config/config.ts";
import { MAX_PUZZLES } from "../config/sample.ts";
import { type Complaint, collecting, InputError } from "../files/input-error.ts";
import { inStep } from "../files/steps.ts";
import { problemNamed } from "../problems/index.ts";
import type { Problem } from "../problems/problem.ts";
import { counted } from "../problems/quote.ts";
import { type Claim, expectedOutputsOf, readClaims } from "./expected-output.ts";
import { findFiles } from "./find-files.ts";
import { readManifest } from "./manifest.ts";
import { offerOfSample, type PuzzleInFile, samplePuzzles } from "./read-puzzles.ts";

type Sampling = Pick<Config, "sample" | "seed">;

/** A puzzle whose truth is not known yet. */
export interface Candidate extends PuzzleInFile {
  readonly id: string;
  readonly file: string;
  readonly claims: readonly Claim[];
  /** If it is one of a sample: of how many from which file, in words. */
  readonly sample?: string;
}

export interface ListedGroup {
  readonly id: string;
  readonly problem: Problem;
  readonly title: string;
  readonly points: number;
  readonly loose?: boolean;
  readonly pairs: { readonly candidates: readonly Candidate[]; readonly hidden: boolean }[];
}

export interface Gathered {
  readonly groups: ListedGroup[];
  readonly loose: Candidate[];
  readonly warnings: string[];
}

export async function gather(paths: readonly string[], sampling: Sampling): Promise<Gathered> {
  const gatherer = new Gatherer(sampling);
  for (const path of paths) await collecting(gatherer.complaints, () => gatherer.add(path, paths.length > 1));
  if (gatherer.complaints.length > 0) throw new InputError(gatherer.complaints);
  return gatherer;
}

/** `wanted`, or else `wanted~2` and so on. */
export function unusedName(wanted: string, used: Set<string>): string {
  let name = wanted;
  for (let copy = 2; used.has(name); copy++) name = `${wanted}~${copy}`;
  used.add(name);
  return name;
}

class Gatherer implements Gathered {
  readonly groups: ListedGroup[] = [];
  readonly loose: Candidate[] = [];
  readonly warnings: string[] = [];
  readonly complaints: Complaint[] = [];
  readonly #seen = new Set<string>();
  readonly #ids = new Set<string>();
  readonly #outputs = new Map<string, readonly string[]>();
  readonly #sampling: Sampling;
  #puzzles = 0;

  constructor(sampling: Sampling) {
    this.#sampling = sampling;
  }

  /** Among several paths, ids start with their folder's name. */
  async add(path: string, several: boolean): Promise<void> {
    const { root, manifests, loose, banked, outputs, unpaired, passedOver } = findFiles(path);
    for (const [file, own] of outputs) this.#outputs.set(file, own);
    const base = several && root === path ? dirname(root) : root;
    const complaintsBefore = this.complaints.length;
    for (const manifest of manifests.filter((file) => !this.#seen.has(file))) {
      this.#seen.add(manifest);
      await collecting(this.complaints, () => this.#addBank(manifest, base));
    }
    const unlisted = this.complaints.length > complaintsBefore ? [] : banked.filter((file) => !this.#seen.has(file));
    for (const file of loose.filter((file) => !this.#seen.has(file))) {
      for (const candidate of await this.#read(file, base)) this.loose.push(candidate);
    }
    this.#warnOf(path, unlisted, "that the manifest does not list");
    this.#warnOf(path, unpaired, "with SAT or UNSAT, for want of one puzzle file of the same name or number");
    this.#warnOf(path, passedOver, "that cannot be a puzzle or its expected output");
  }

  #warnOf(path: string, files: readonly string[], why: string): void {
    const names = files.slice(0, 5).map((file) => basename(file));
    if (files.length > names.length) names.push("...");
    if (files.length > 0)
      this.warnings.push(`${path}: left out ${counted(files.length, "file")} ${why}: ${names.join(", ")}`);
  }

  async #addBank(file: string, base: string): Promise<void> {
    const manifest = readManifest(file);
    const complain = (about: string, message: string): void => {
      this.complaints.push({ file, line: manifest.lineOf(about), message });
    };
    for (const [index, { pairs, ...listed }] of manifest.groups.entries()) {
      if (manifest.groups.findIndex(({ id }) => id === listed.id) < index)
        complain(listed.id, `two groups have the id "${listed.id}"`);
      const unknown: Complaint[] = [];
      const problem = await collecting(unknown, () => problemNamed(listed.problem));
      for (const { message } of unknown) complain(listed.problem, message);
      if (!problem) continue;
      const group: ListedGroup = { ...listed, problem, pairs: [] };
      this.groups.push(group);
      for (const { files, hidden = false } of pairs) {
        const candidates: Candidate[] = [];
        for (const name of files) {
          const path = join(dirname(file), name.replaceAll("\\", "/"));
          if (!path.startsWith(dirname(file) + sep)) complain(name, `${name} is outside the bank's folder`);
          else if (this.#seen.has(path)) complain(name, `${name} is listed twice; a case belongs to one pair`);
          else {
            const found = await this.#read(path, base);
            const stray = found.find((candidate) => candidate.problem !== problem)?.problem;
            if (stray) complain(name, `${name} holds a ${stray.title} puzzle, but its group is for ${problem.title}`);
            for (const candidate of found) candidates.push(candidate);
          }
        }
        group.pairs.push({ candidates, hidden });
      }
    }
  }

  async #read(file: string, base: string): Promise<Candidate[]> {
    this.#seen.add(file);
    if (this.#puzzles > MAX_PUZZLES) return [];
    const { chosen = [], total = 0 } = (await collecting(this.complaints, () => this.#sample(file))) ?? {};
    this.#puzzles += chosen.length;
    if (this.#puzzles > MAX_PUZZLES && chosen[0]) {
      const advice =
        total > 1 ? offerOfSample(chosen[0].item.problem, 100) : "join the files into one, and sample that";
      const message = `with this file the cases pass the limit of ${MAX_PUZZLES.toLocaleString("en-US")} puzzles; ${advice}`;
      this.complaints.push({ file, message });
    }
    const outputs: Claim[][] = [];
    for (const output of total > 0 ? (this.#outputs.get(file) ?? expectedOutputsOf(file)) : []) {
      outputs.push((await collecting(this.complaints, () => readClaims(output, total))) ?? []);
    }
    const stem = unusedName(relative(base, file).replace(/(?<=[^/])\.[a-z]+$/i, ""), this.#ids);
    const counts = [chosen.length, total].map((count) => count.toLocaleString("en-US")).join(" of ");
    return chosen.map(({ item, index }) => ({
      ...item,
      id: total > 1 ? `${stem}#${index + 1}` : stem,
      file,
      claims: outputs.flatMap((claims) => claims[index] ?? []),
      sample: chosen.length < total ? `${counts} in ${basename(file)}` : undefined,
    }));
  }

  #sample(file: string): Promise<ReturnType<typeof samplePuzzles>> {
    const words = `Reading ${basename(file)}`;
    return inStep(words, (reword) =>
      samplePuzzles(file, this.#sampling, (line) => reword(`${words}: line ${line.toLocaleString("en-US")}`)),
    );
  }
}
