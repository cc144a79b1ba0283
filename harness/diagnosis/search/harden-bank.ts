import type { DraftGroup, DraftPair } from "../../bank/write.ts";
import type { Config } from "../../config/config.ts";
import { describeError } from "../../files/describe-error.ts";
import { InputError } from "../../files/input-error.ts";
import { faultsOf } from "../../problems/faults.ts";
import { problemNamed } from "../../problems/index.ts";
import type { Problem } from "../../problems/problem.ts";
import { counted } from "../../problems/quote.ts";
import { Random } from "../../problems/random.ts";
import type { CaseRecord, Finding, GroupRecord, Results } from "../../results/results.ts";

/** A witness's pair is worth the bank's average pair, until together they would have this much beside the bank's 1. */
const MOST_WEIGHT = 1 / 4;
const TRIES_FOR_A_TWIN = 8;

export interface Hardened {
  readonly groups: DraftGroup[];
  /** How many pairs are new. */
  readonly added: number;
  readonly warnings: string[];
}

/** The bank that was graded, and for each problem a group of the class's witnesses. It needs none of the bank's files. */
export function hardenBank(results: Results, { bounds }: Pick<Config, "bounds">, file?: string): Hardened {
  const warnings: string[] = [];
  const pending = results.submissions.filter(({ findingsPending }) => findingsPending).length;
  if (pending > 0)
    warnings.push(`the search had not ended for ${counted(pending, "submission")}: grade again to finish it`);
  const ids = new Set<string>();
  const groups: DraftGroup[] = [];
  let added = 0;
  for (const name of new Set(results.cases.map(({ problem }) => problem))) {
    const problem = problemNamed(name);
    const parse = (text: string): unknown => {
      try {
        return problem.parse(text);
      } catch (error) {
        throw new InputError({
          file,
          message: `holds a ${problem.title} puzzle that cannot be read: ${describeError(error)}`,
        });
      }
    };
    const cases = results.cases
      .filter((each) => each.problem === name)
      .map((each) => ({ ...each, puzzle: parse(each.puzzle) }));
    const graded = results.groups
      .filter((group) => group.problem === name)
      .map((group) => copied(group, problem, cases, ids));
    groups.push(...graded);

    const maker = new WitnessPairs(problem, bounds[name] ?? problem.defaultBounds, cases);
    const findings = results.submissions.flatMap((each) => each.findings).filter((each) => each.problem === name);
    // Where an encoder does not load, the puzzle has no part in it.
    for (const finding of findings.filter(({ kind }) => kind !== "does-not-load")) {
      const trouble = maker.add(finding, parse(finding.witness.puzzle));
      if (trouble) warnings.push(`left out a ${problem.title} witness for ${finding.kind}: ${trouble}`);
    }
    const { pairs } = maker;
    if (pairs.length === 0) continue;
    const share = Math.min(MOST_WEIGHT, pairs.length / graded.flatMap((group) => group.pairs).length);
    const points = share * graded.reduce((sum, group) => sum + group.points, 0);
    const title = `${problem.title}: puzzles from the class`;
    groups.push({ id: fileName(`${name}-witnesses`, ids), problem, title, points, pairs });
    added += pairs.length;
  }
  return { groups, added, warnings: [...new Set(warnings)] };
}

type ReadCase = Omit<CaseRecord, "puzzle"> & { readonly puzzle: unknown };

function copied(group: GroupRecord, problem: Problem, cases: readonly ReadCase[], ids: Set<string>): DraftGroup {
  const byPair = new Map<string, ReadCase[]>();
  for (const each of cases)
    if (each.group === group.id) byPair.set(each.pair, [...(byPair.get(each.pair) ?? []), each]);
  const used = new Set<string>();
  const pairs = Array.from(byPair, ([name, members]) => ({
    name,
    stems: members.map(({ id }) => fileName(id.slice(id.lastIndexOf("/") + 1), used)),
    puzzles: members.map(({ puzzle }) => puzzle),
    hidden: members.some(({ hidden }) => hidden),
  }));
  // Loose files form a group that is named after their problem.
  const loose = new RegExp(`^${problem.name}([~-]\\d+)?$`).test(group.id);
  return { ...group, id: fileName(group.id, ids), problem, ...(loose && { loose }), pairs };
}

/** A name that is safe on any disk, and new among `used` whatever its case. */
function fileName(wanted: string, used: Set<string>): string {
  const safe =
    wanted
      .replace(/[^\w.-]+/g, "-")
      .replace(/^[^A-Za-z0-9]+/, "")
      .slice(0, 100) || "case";
  let name = safe;
  for (let copy = 2; used.has(name.toLowerCase()); copy++) name = `${safe}-${copy}`;
  used.add(name.toLowerCase());
  return name;
}

/** Pairs that repeat no case where that can be helped, and give no hidden one away. */
class WitnessPairs {
  readonly pairs: DraftPair[] = [];
  readonly #problem: Problem;
  readonly #bounds: object;
  readonly #texts: Set<string>;
  readonly #hidden: ReadonlySet<string>;
  readonly #visible: readonly unknown[];
  readonly #random = new Random(1);

  constructor(problem: Problem, bounds: object, cases: readonly ReadCase[]) {
    this.#problem = problem;
    this.#bounds = bounds;
    this.#texts = new Set(cases.map(({ puzzle }) => problem.format(puzzle)));
    const { family } = faultsOf(problem);
    this.#hidden = new Set(cases.filter(({ hidden }) => hidden).map(({ puzzle }) => family(puzzle)));
    this.#visible = cases.filter(({ hidden }) => !hidden).map(({ puzzle }) => puzzle);
  }

  /** Gives the reason if the witness cannot be a case. */
  add({ kind, witness }: Finding, shown: unknown): string | undefined {
    const problem = this.#problem;
    if (this.#texts.has(problem.format(shown))) return undefined;
    const puzzle = faultsOf(problem).asCase(shown, witness.answer);
    if (this.#texts.has(problem.format(puzzle))) return undefined;
    const outside = problem.outside(puzzle, this.#bounds);
    if (outside) return `${outside}. Give the config that the class was graded by`;
    const truth = problem.oracle(puzzle).kind;
    if (truth === "unknown") return "the oracle cannot decide it";
    const twin = this.#twinOf(puzzle, truth === "solvable" ? "unsolvable" : "solvable");
    if (truth === "unsolvable" && twin.length === 0) return "no solvable partner was found for it";
    const puzzles = truth === "solvable" ? [puzzle, ...twin] : [...twin, puzzle];
    for (const each of [shown, ...puzzles]) this.#texts.add(problem.format(each));
    const name = `witness-${String(this.pairs.length + 1).padStart(2, "0")}`;
    this.pairs.push({ name, puzzles, note: `A witness for ${kind}` });
    return undefined;
  }

  /** A solvable witness can stand alone. An unsolvable one needs a partner, if need be a distant or a repeated one. */
  #twinOf(puzzle: unknown, truth: "solvable" | "unsolvable"): unknown[] {
    const problem = this.#problem;
    const { pairUp, generate, family } = faultsOf(problem);
    const fits = (other: unknown): boolean =>
      !problem.outside(other, this.#bounds) && !this.#hidden.has(family(other)) && problem.oracle(other).kind === truth;
    const near = (): unknown[] => pairUp(puzzle, this.#random);
    const distant = (): unknown[] => generate(this.#random, this.#bounds, 0.1);
    for (const source of truth === "solvable" ? [near, distant] : [near]) {
      for (let tries = 0; tries < TRIES_FOR_A_TWIN; tries++) {
        const twin = source().find((other) => !this.#texts.has(problem.format(other)) && fits(other));
        if (twin !== undefined) return [twin];
      }
    }
    const repeated = truth === "solvable" ? this.#visible.find(fits) : undefined;
    return repeated === undefined ? [] : [repeated];
  }
}
