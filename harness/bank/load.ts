import type { Config } from "../config/config.ts";
import { type Complaint, collecting, describeComplaint, InputError } from "../files/input-error.ts";
import { packagePath } from "../files/package.ts";
import { inStep } from "../files/steps.ts";
import { PROBLEMS } from "../problems/index.ts";
import type { Problem } from "../problems/problem.ts";
import { counted } from "../problems/quote.ts";
import type { Bank, Decide } from "./bank.ts";
import { type Candidate, gather, type ListedGroup } from "./gather.ts";
import { type Pair, spreadPoints, type WeightedGroup } from "./points.ts";
import { type Settled, settle } from "./settle.ts";

export const SHIPPED_BANK = packagePath("testcases");

/** The config's cases, or the shipped bank, with truths and points. Throws one InputError for all that is wrong. */
export function loadBank(config: Config, decide: Decide): Promise<Bank> {
  return inStep("Reading the cases", () => load(config, decide));
}

async function load(config: Config, decide: Decide): Promise<Bank> {
  const gathered = await gather(config.cases.length > 0 ? config.cases : [SHIPPED_BANK], config);
  const graded = PROBLEMS.filter(({ name }) => (config.rubric[name] ?? 0) > 0);
  const all = [...gathered.groups.flatMap(candidatesIn), ...gathered.loose];
  const loader = new Loader(
    config,
    decide,
    gathered.warnings,
    all.filter(({ problem }) => graded.includes(problem)).length,
  );
  const weighted: WeightedGroup[] = [];
  for (const problem of graded) {
    const listed = gathered.groups.filter((group) => group.problem === problem);
    const loose = gathered.loose.filter((candidate) => candidate.problem === problem);
    weighted.push(...(await loader.groupsOf(problem, listed, loose)));
  }
  if (loader.complaints.length > 0) throw new InputError(loader.complaints);
  if (weighted.length === 0) {
    const message = "no case is left to grade: each is outside the bounds, or its problem has no points in the rubric";
    throw new InputError({ file: config.file, message });
  }
  const bank = spreadPoints(weighted, config.rubric);
  if (!bank.cases.some(({ solvable }) => solvable)) {
    loader.warnings.push('no case is solvable, so an encoder that always says "no solution" gets full marks');
  }
  return { ...bank, warnings: loader.warnings };
}

/** The same for cases that differ only in their horizon. */
export function gridKey({ problem, puzzle }: Pick<Settled, "problem" | "puzzle">): string {
  return problem.format(problem.horizon?.with(puzzle, 0) ?? puzzle);
}

const adviceTo = (what: string): string => `correct that ${what}, or set "preferOracle": true in the config`;

const candidatesIn = ({ pairs }: ListedGroup): Candidate[] => pairs.flatMap(({ candidates }) => candidates);

/** A group's title states any sample, so that every list and page of cases does. */
function titled(title: string, candidates: readonly Candidate[], seed: number): string {
  const samples = [...new Set(candidates.flatMap(({ sample }) => sample ?? []))];
  if (samples.length > 3) samples.splice(3, Infinity, "others");
  return samples.length > 0 ? `${title}: ${samples.join(" and ")}, chosen by seed ${seed}` : title;
}

class Loader {
  readonly complaints: Complaint[] = [];
  readonly warnings: string[];
  readonly #config: Config;
  readonly #decide: Decide;
  readonly #total: number;
  #begun = 0;

  constructor(config: Config, decide: Decide, warnings: readonly string[], total: number) {
    this.#total = total;
    this.#config = config;
    this.#decide = decide;
    this.warnings = [...warnings];
  }

  async groupsOf(
    problem: Problem,
    listed: readonly ListedGroup[],
    loose: readonly Candidate[],
  ): Promise<WeightedGroup[]> {
    const groups: WeightedGroup[] = [];
    const dropped: Complaint[] = [];
    for (const group of listed) {
      const pairs = await this.#pairsInside(group, dropped);
      if (group.loose) this.#warnOfLoose(pairs.flatMap(({ cases }) => cases));
      const title = titled(group.title, candidatesIn(group), this.#config.seed);
      if (pairs.length > 0) groups.push({ ...group, title, weight: group.points, pairs });
    }
    if (this.#config.cases.length > 0) this.#warnOf(dropped, "its pair is left out", "outside the bounds");

    const grids = await this.#byGrid(loose);
    if (grids.length > 0) {
      // Beside a bank, a loose grid is worth as much as the bank's average pair.
      const listedPairs = groups.flatMap(({ pairs }) => pairs).length;
      const each = listedPairs > 0 ? groups.reduce((sum, { weight }) => sum + weight, 0) / listedPairs : 1;
      groups.push({
        id: problem.name,
        problem,
        title: titled(`${problem.title} cases`, loose, this.#config.seed),
        weight: each * grids.length,
        pairs: grids,
      });
    }
    if (groups.length === 0 && dropped.length > 0) {
      this.warnings.push(`no ${problem.title} pair is inside the bounds, so ${problem.title} is not graded`);
    }
    return groups;
  }

  async #pairsInside(group: ListedGroup, dropped: Complaint[]): Promise<Pair[]> {
    const pairs: Pair[] = [];
    for (const { candidates, hidden } of group.pairs) {
      if (group.loose) {
        pairs.push({ cases: await this.#settle(candidates), hidden });
        continue;
      }
      // A pair that is known to be outside is not worth solving.
      const [early] = this.#outside(candidates.filter(({ openHorizon }) => !openHorizon));
      const complaintsBefore = this.complaints.length;
      const cases = early ? [] : await this.#settle(candidates);
      const outside = early ?? this.#outside(cases)[0];
      if (outside) dropped.push(outside);
      else if (cases.some(({ solvable }) => solvable)) pairs.push({ cases, hidden });
      else if (this.complaints.length === complaintsBefore) {
        const message = "this case is unsolvable and has no solvable partner; add one to its pair in the manifest";
        this.complaints.push({ file: cases[0]?.file, line: cases[0]?.line, message });
      }
    }
    return pairs;
  }

  #warnOfLoose(cases: readonly Settled[]): void {
    this.#warnOf(this.#outside(cases), "it is graded all the same", "outside the bounds");
  }

  async #byGrid(candidates: readonly Candidate[]): Promise<Pair[]> {
    const cases = await this.#settle(candidates);
    this.#warnOfLoose(cases);
    const grids = new Map<string, Settled[]>();
    for (const settled of cases) {
      const key = gridKey(settled);
      grids.set(key, [...(grids.get(key) ?? []), settled]);
    }
    return [...grids.values()].map((members) => ({ cases: members, hidden: false }));
  }

  async #settle(candidates: readonly Candidate[]): Promise<Settled[]> {
    const cases: Settled[] = [];
    const doubts: Complaint[] = [];
    for (const candidate of candidates) {
      await inStep(`Deciding puzzle ${++this.#begun} of ${this.#total}, ${candidate.id}`, async () => {
        const settled = (await collecting(this.complaints, () => settle(candidate, this.#decide))) ?? [];
        if (settled[0]) this.#checkClaims(candidate, settled[0]);
        this.#checkStated(candidate, doubts);
        cases.push(...settled);
      });
    }
    this.#warnOf(doubts, "going by the oracle", "with a wrong claim");
    return cases;
  }

  #checkStated({ stated, file, line }: Candidate, doubts: Complaint[]): void {
    const message = stated?.flaw();
    if (!message) return;
    if (this.#config.preferOracle || !stated?.binding) doubts.push({ file, line, message });
    else this.complaints.push({ file, line, message: `${message}; ${adviceTo("line")}` });
  }

  #checkClaims({ claims }: Candidate, { solvable, decidedBy, file, line }: Settled): void {
    for (const claim of claims.filter((claim) => claim.solvable !== solvable)) {
      const truth = `the ${decidedBy} finds ${solvable ? "a solution" : "no solution"}`;
      const clash = `${truth}, but ${claim.file}:${claim.line} expects ${claim.solvable ? "SAT" : "UNSAT"}`;
      if (this.#config.preferOracle)
        this.warnings.push(describeComplaint({ file, line, message: `${clash}; going by the ${decidedBy}` }));
      else this.complaints.push({ file, line, message: `${clash}; ${adviceTo("file")}` });
    }
  }

  #outside(cases: readonly Pick<Settled, "problem" | "puzzle" | "file" | "line">[]): Complaint[] {
    return cases.flatMap(({ problem, puzzle, file, line }) => {
      const why = problem.outside(puzzle, this.#config.bounds[problem.name] ?? problem.defaultBounds);
      return why ? { file, line, message: `outside the bounds (${why})` } : [];
    });
  }

  #warnOf(remarks: readonly Complaint[], outcome: string, kind: string): void {
    const lines = [...new Set(remarks.map((remark) => `${describeComplaint(remark)}; ${outcome}`))];
    this.warnings.push(...lines.slice(0, 10));
    if (lines.length > 10) this.warnings.push(`and ${counted(lines.length - 10, "more case")} ${kind}`);
  }
}
