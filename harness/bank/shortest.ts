/**
 * A horizon costs about as much as its neighbours, whether or not it has a plan, so trying each in turn wastes most of
 * the time. Horizons grow by a quarter until one has a plan; then the gap between "none" and the best plan is halved.
 */
const FIRST_HORIZON = 8;
const GROWTH = 1.25;

/** A plan's length, "none" if the formula is unsatisfiable, or "stop" if that could not be decided. */
export type Reply = number | "none" | "stop";

export interface Bracket {
  /** The highest horizon that was shown to have no plan, or -1. */
  readonly noneWithin: number;
  /** The length of the best plan found. It is a shortest one if it is `noneWithin + 1`. */
  readonly length?: number;
}

/** Asks for no horizon twice, and for none above `maximum`. */
export async function searchShortest(ask: (horizon: number) => Promise<Reply>, maximum: number): Promise<Bracket> {
  let noneWithin = -1;
  let length: number | undefined;
  while (noneWithin + 1 < (length ?? maximum + 1)) {
    const horizon =
      length === undefined
        ? Math.min(maximum, Math.max(FIRST_HORIZON, Math.ceil(noneWithin * GROWTH)))
        : between(noneWithin, length);
    const reply = await ask(horizon);
    if (reply === "stop") break;
    if (reply === "none") noneWithin = horizon;
    else length = reply;
  }
  return { noneWithin, length };
}

/**
 * Near the middle, and an odd number of moves below the best plan. A level's plans are often all even or all odd, and
 * then such a horizon answers for the one below it too.
 */
function between(noneWithin: number, length: number): number {
  const choices = Math.floor((length - noneWithin) / 2);
  return length - 1 - 2 * Math.floor((choices - 1) / 2);
}
