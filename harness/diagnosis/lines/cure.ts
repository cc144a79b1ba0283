/** Tries small edits on the lines that a fault depends on. One that makes the encoder right shows which line is wrong. */
import { judgeRun } from "../../grading/verdict.ts";
import { counted } from "../../problems/quote.ts";
import type { SourceLine } from "../../results/results.ts";
import type { Run } from "../../running/run.ts";
import { languageOf } from "../../sandbox/encoder-source.ts";
import type { Rewrite } from "../../sandbox/protocol.ts";
import { type Fault, spread } from "../reading/fault.ts";
import { stalls } from "../search/batches.ts";
import { isModest, isStall, type Trial, type Trials } from "../search/trials.ts";
import { editsOf, isValue } from "./edits.ts";
import { type RunnableLine, runnableLines } from "./runnable.ts";
import { distinct, nameOf } from "./source.ts";

/** What one fault may cost, in clauses. A run costs as much again as so many, however small its puzzle. */
const BUDGET = { clauses: 400_000, perRun: 1500 };
const MOST_FAULTS = 3;
const MOST_LINES = 20;
const BATCH = 12;
/** The other puzzles on which an edit is tried: those that fail as the witness does, and those that are right. */
const CONTROLS = { failing: 8, unsolvable: 14, solvable: 6 };
/** An edit may make a loop endless, or a formula hard. */
const LIMITS = { cpuSeconds: 1, wallSeconds: 5, conflicts: 1000 };

interface Candidate {
  readonly line: SourceLine;
  readonly rewrite: Rewrite;
}

/** Moves up the line whose edit cures each fault. Faults that the same edit cures are one. */
export async function withCures(trials: Trials, faults: readonly Fault[]): Promise<Fault[]> {
  const all = [...faults];
  const isOpen = (fault: Fault): boolean => !fault.repeats && !fault.masked && !isStall(fault.witness);
  if (trials.stalled || !all.some((fault) => isOpen(fault) && fault.lines.length > 1)) return all;
  const lines = await runnableLines(trials.encoder);
  let tried = 0;
  for (const [index, fault] of all.entries()) {
    if (!isOpen(fault) || fault.lines.length < 2 || tried++ >= MOST_FAULTS) continue;
    const bench = new Bench(trials);
    const cure = await bench.firstCure(fault.witness, candidatesFor(trials, fault, lines));
    if (!cure) continue;
    all[index] = withCure(fault, cure.line, cure.others);
    for (const [at, other] of all.entries()) {
      const [right] = at !== index && !other.repeats ? await bench.rights([[cure, other.witness]]) : [];
      if (right) all[at] = { ...other, repeats: true };
    }
  }
  return all;
}

/** The clause that is quoted stays with the line that built it. */
function withCure(fault: Fault, line: SourceLine, others: number): Fault {
  const built = fault.clause && !fault.clause.missing ? fault.lines.slice(0, 1) : [];
  const puzzles = others > 0 ? `this puzzle and ${counted(others, "other")} that failed` : "this puzzle";
  const blame = [fault.blame, `One small edit to ${nameOf(line)} cures ${puzzles}.`].filter(Boolean).join(" ");
  return { ...fault, blame, lines: distinct([...built, line, ...fault.lines]) };
}

/** The commonest slips on the likeliest lines come first. */
function candidatesFor({ encoder }: Trials, fault: Fault, lines: ReadonlyMap<string, RunnableLine>): Candidate[] {
  const suspects = fault.lines.slice(0, MOST_LINES).flatMap((line) => lines.get(nameOf(line)) ?? []);
  const kinOf = ({ file, line }: SourceLine): string[] =>
    [-1, 1, -2, 2]
      .flatMap((by) => lines.get(nameOf({ file, line: line + by })) ?? [])
      .flatMap(({ tokens }) => tokens.flatMap((token, at) => (isValue(token, tokens[at + 1]) ? token.text : [])));
  return suspects
    .flatMap(({ tokens, ...line }, rank) =>
      editsOf(tokens, [...new Set(kinOf(line))], languageOf(encoder) === "python").map(({ rarity, ...edit }) => ({
        line,
        rewrite: { file: line.file, ...edit },
        cost: rarity * (rank + 3),
      })),
    )
    .sort((a, b) => a.cost - b.cost);
}

/** Runs edited encoders, within one fault's budget. */
class Bench {
  readonly #trials: Trials;
  #left = BUDGET.clauses;

  constructor(trials: Trials) {
    this.#trials = trials;
  }

  /** The first edit that cures the witness and the failures like it, and spoils no puzzle that was right. */
  async firstCure(witness: Trial, candidates: readonly Candidate[]) {
    let controls = this.#controlsFor(witness);
    const others = controls.filter(({ verdict }) => verdict !== "correct").length;
    for (let start = 0; start < candidates.length && this.#left > 0; start += BATCH) {
      const batch = candidates.slice(start, start + BATCH);
      const rights = await this.rights(batch.map((candidate) => [candidate, witness]));
      for (const candidate of batch.filter((_, at) => rights[at])) {
        const against = await this.#firstAgainst(candidate, controls);
        if (!against) return { ...candidate, others };
        // What told against one edit is likely to tell against the next.
        controls = [against, ...controls.filter((control) => control !== against)];
      }
    }
    return undefined;
  }

  /** Whether each edited encoder gets its puzzle right. */
  async rights(pairs: readonly (readonly [Candidate, Trial])[]): Promise<boolean[]> {
    const { runner, encoder, problem } = this.#trials;
    const tasks = pairs.map(([{ rewrite }, { puzzle, model }]) => ({
      puzzle,
      model,
      rewrite,
      limits: LIMITS,
      shares: true,
    }));
    const runs = await runner.run(encoder, tasks);
    for (const run of runs) this.#left -= stalls(run, false) ? BUDGET.clauses / 2 : costOf(run);
    return pairs.map(([, trial], at) => judgeRun({ problem, ...trial }, runs[at] as Run).verdict === "correct");
  }

  async #firstAgainst(candidate: Candidate, controls: readonly Trial[]): Promise<Trial | undefined> {
    if (this.#left <= -BUDGET.clauses / 4) return controls[0];
    for (let [start, size] = [0, 2]; start < controls.length; [start, size] = [start + size, 2 * size]) {
      const some = controls.slice(start, start + size);
      const against = some[(await this.rights(some.map((control) => [candidate, control]))).indexOf(false)];
      if (against) return against;
    }
    return undefined;
  }

  #controlsFor(witness: Trial): Trial[] {
    const trials = this.#trials;
    const { problem, faults } = trials;
    const modest = trials.all
      .filter(({ puzzle }) => puzzle !== witness.puzzle && isModest(trials, puzzle))
      .sort((a, b) => problem.size(a.puzzle) - problem.size(b.puzzle));
    const some = (count: number, isWanted: (trial: Trial) => boolean): Trial[] =>
      spread(modest.filter(isWanted), Math.ceil(count / Math.sqrt(faults.cost)));
    return [
      ...some(CONTROLS.failing, ({ verdict }) => verdict === witness.verdict),
      ...some(CONTROLS.unsolvable, ({ verdict, solvable }) => verdict === "correct" && !solvable),
      ...some(CONTROLS.solvable, ({ verdict, solvable }) => verdict === "correct" && solvable),
    ];
  }
}

function costOf({ solve }: Run): number {
  return BUDGET.perRun + (solve?.clauses ?? 0);
}
