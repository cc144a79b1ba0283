import type { Move, SokobanPuzzle } from "../../../encoder/types.ts";
import type { WrongRule } from "../../faults.ts";
import type { SokobanBounds } from "../bounds.ts";
import { oracle } from "../oracle.ts";
import type { Entry } from "./entry.ts";
import { type Grid, gridOf, imagesOf, puzzleOf, textOf } from "./grid.ts";
import { STRONG_RULES } from "./strong-rules.ts";
import { type Twist, tippingHorizon } from "./twist.ts";
import { WEAK_RULES } from "./weak-rules.ts";

export interface SokobanRule extends WrongRule<SokobanPuzzle, SokobanBounds> {
  readonly twist: Twist;
}

/** One direction, one axis, or the two in which an index falls or rises. */
const DIRECTIONS: readonly (readonly Move[])[] = [
  ["U"],
  ["D"],
  ["L"],
  ["R"],
  ["U", "D"],
  ["L", "R"],
  ["U", "L"],
  ["D", "R"],
];
const WORDS: Readonly<Record<Move, string>> = { U: "up", D: "down", L: "left", R: "right" };
const LONGEST_PLAN = 14;

/** The grid at each horizon where the truth, or the outcome under the twists, tips from no to yes. */
export function atTippingPoints(grid: Grid, twists: readonly Twist[]): SokobanPuzzle[] {
  const puzzle = puzzleOf(grid, LONGEST_PLAN);
  const truth = oracle(puzzle);
  const shortest = truth.kind === "solvable" ? truth.answer.length : undefined;
  const bent = twists.length > 0 ? tippingHorizon(twists, puzzle) : undefined;
  const horizons = [shortest, bent].flatMap((horizon) => (horizon === undefined ? [] : [horizon, horizon - 1]));
  return [...new Set(horizons)].filter((horizon) => horizon >= 0).map((horizon) => ({ ...puzzle, horizon }));
}

function rulesOf(entry: Entry, errs: SokobanRule["errs"]): SokobanRule[] {
  const { kind, variant, says, boards, directions } = entry;
  const choices = [...(directions === "some" ? [] : [undefined]), ...(directions ? DIRECTIONS : [])];
  return choices.map((ways) => {
    const twist = { ...entry, ways };

    return {
      kind,
      variant: [variant, ways?.join("")].filter(Boolean).join(", "),
      errs,
      says: says.replace("{way}", ways ? ` ${ways.map((way) => WORDS[way]).join(" or ")}` : ""),
      twist,
      *examples(random) {
        // A turn of each board before a second turn of any, so that a few examples show every side of the rule.
        const turns = random.shuffled(boards).map((board) => random.shuffled(imagesOf(gridOf(board))));
        const texts = turns[0]?.flatMap((_, turn) => turns.map((images) => textOf(images[turn] as Grid)));
        for (const text of new Set(texts)) yield* atTippingPoints(gridOf(text), [twist]);
      },
    };
  });
}

export const RULES: readonly SokobanRule[] = [
  ...STRONG_RULES.flatMap((entry) => rulesOf(entry, "too-strong")),
  ...WEAK_RULES.flatMap((entry) => rulesOf(entry, "too-weak")),
];
