import { isAlike } from "./findings.ts";
import { Cures } from "./lines/cures.ts";
import { nameOf, shown } from "./lines/source.ts";
import type { Fault } from "./reading/fault.ts";
import type { Trials } from "./search/trials.ts";

const MOST_FAULTS = 7;

/** The faults found so far. One mistake can show in several ways: each is kept, to be mended, but only one is told. */
export class Ledger {
  readonly faults: Fault[] = [];
  readonly cures: Cures;
  readonly #trials: Trials;

  constructor(trials: Trials) {
    this.#trials = trials;
    this.cures = new Cures(trials);
  }

  async add(fault: Fault): Promise<void> {
    const { faults, cures } = this;
    const isRead = fault.key !== "unread";
    // With a cure in place that puts its witness right, any edit would seem to cure it.
    const isCured = (await cures.beyond([fault.witness])).length === 0;
    const repeats = isCured || (isRead && faults.some((other) => areOne(fault, other)));
    const isSmall = ({ witness }: Fault): boolean => this.#trials.faults.isSmall(witness.puzzle);
    // Numbers that collide only on a large board account for nothing on a small one.
    const collides = (other: Fault): boolean => fault.key === "numbering" && (isSmall(fault) || !isSmall(other));
    for (const [index, other] of repeats ? [] : faults.entries()) {
      const follows = fault.topic ? await other.followsFrom?.(fault.topic) : collides(other) && other.unsure;
      if (follows) faults[index] = { ...other, repeats: true };
    }
    const vague = faults.findIndex((other) => other.key === "unread" && isAlike(other.witness, fault.witness));
    if (isRead && vague >= 0) faults.splice(vague, 1);
    if (faults.length >= MOST_FAULTS) return;
    // An unread fault's cure would hide the other failures, one of which may be readable. So that is sought last.
    faults.push(repeats ? { ...fault, repeats } : isRead ? await cures.sought(fault) : fault);
  }
}

function areOne(a: Fault, b: Fault): boolean {
  return a.key === b.key || (leadsTo(a, b) && leadsTo(b, a)) || areSides(a, b) || areSides(b, a);
}

function leadsTo({ lines: [head], part }: Fault, other: Fault): boolean {
  const given = part && other.part ? shown(other.lines) : [];
  return head !== undefined && given.some((line) => nameOf(line) === nameOf(head));
}

/** A line that forbids too much, and it or the very next allowing too much, rest on one wrong list or loop. */
function areSides(strong: Fault, weak: Fault): boolean {
  const [built] = strong.origins && weak.topic ? strong.lines : [];
  return weak.lines.slice(0, 2).some(({ file, line }) => file === built?.file && Math.abs(line - built.line) <= 1);
}
