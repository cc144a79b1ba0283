import type { Reading } from "../../problems/reading.ts";
import { faint, type Lead, type Source } from "../lines/source.ts";
import { behindSites } from "../lines/suspects.ts";
import { isStall, type Trial, type Trials } from "../search/trials.ts";
import { readCollision } from "./collision.ts";
import type { Desk, Fault } from "./fault.ts";
import { readHelperClash } from "./helper-clash.ts";
import { type Interpretation, Meanings } from "./meanings.ts";
import { isReadable, Lab, siteOf } from "./specimen.ts";
import { readTooStrong } from "./too-strong.ts";
import { readFalseSolution, readWrongAnswer } from "./too-weak.ts";

/** Reads one encoder's formulas in the words of its puzzle. */
export class Reader {
  readonly #tools: Omit<Desk, "known">;

  constructor(trials: Trials, reading: Reading, source: Source) {
    const lab = new Lab(trials);
    this.#tools = { lab, meanings: new Meanings(lab, reading), source };
  }

  /** The part of the budget for reading that is left. */
  get left(): number {
    return this.#tools.lab.left;
  }

  /** These are likely to be read next, in this order. */
  expect(next: readonly Trial[]): void {
    this.#tools.lab.expect(next.filter(isReadable));
  }

  /** Meanings are found by what a formula fixes. So where nothing can be read, those lines are the first to doubt. */
  async leadsFor(trial: Trial): Promise<Lead[]> {
    const { lab, source } = this.#tools;
    const specimen = isReadable(trial) && !isStall(trial) && (await lab.take(trial, { model: trial.model }));
    if (!specimen) return [];
    const fixing = specimen.clauses.flatMap(
      ([literal = 0, other], at) => (literal > 0 && !other && siteOf(specimen, at)) || [],
    );
    return faint(behindSites(source, specimen.trace, [...new Set(fixing)]));
  }

  /**
   * The faults that show on a puzzle once the known ones are mended. Undefined if it cannot be read.
   * A meaning that nothing on a small board can bear out serves only as a `lastResort`.
   */
  async read(trial: Trial, known: readonly Fault[], { lastResort = false } = {}): Promise<Fault[] | undefined> {
    const desk = { ...this.#tools, known };
    const specimen = isReadable(trial) && (await desk.lab.take(trial, { model: trial.model }));
    // An encoder that does something else when it is watched cannot be read.
    const found = specimen && specimen.trial.verdict === trial.verdict && (await desk.meanings.of(specimen));
    if (!found) return undefined;
    if (found.borrowed && !lastResort && desk.lab.trials.faults.isSmall(trial.puzzle)) return undefined;
    const faults = await withNumbersApart(desk, found);
    return faults?.filter(({ key }) => !known.some((other) => other.key === key));
  }
}

async function withNumbersApart(desk: Desk, found: Interpretation): Promise<Fault[] | undefined> {
  const collision = (await readHelperClash(desk, found.meaning)) ?? (await readCollision(desk, found));
  if (!collision) return readClauses(desk, found);
  // On a large board there are too many ways to collide to be sure that all are mended.
  const isSmall = desk.lab.trials.faults.isSmall(found.meaning.scene.puzzle);
  const apart = isSmall && collision.apart && (await desk.meanings.of(collision.apart));
  const behind = apart ? await readClauses(desk, apart) : undefined;
  const { verdict } = found.meaning.specimen.trial;
  const masked = behind?.map((fault) => (fault.witness.verdict === verdict ? fault : { ...fault, masked: true }));
  return collision.proven && verdict !== "correct" ? [collision.fault, ...(masked ?? [])] : masked;
}

async function readClauses(desk: Desk, found: Interpretation): Promise<Fault[] | undefined> {
  const { trial, solve } = found.meaning.specimen;
  if (trial.solvable && trial.verdict === "correct") return [];
  if (trial.solvable && !solve.model) {
    const faults = await readTooStrong(desk, found);
    const isMendable = found.checked && desk.known.every(({ key }) => key !== "numbering");
    return faults?.length === 0 && isMendable ? readWrongAnswer(desk, found.meaning) : faults;
  }
  if (!found.checked) return undefined;
  return trial.solvable ? readWrongAnswer(desk, found.meaning) : readFalseSolution(desk, found.meaning);
}
