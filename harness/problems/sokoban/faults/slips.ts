/** Faults that leave the set of solvable puzzles alone, and show only in the plans. */
import type { Move, SokobanPuzzle } from "../../../encoder/types.ts";
import type { Slip } from "../../faults.ts";
import { judge } from "../judge.ts";
import { MOVES, type State, step } from "../rules.ts";

const isMove = (item: unknown): item is Move => MOVES.includes(item as Move);

function itemsOf(value: unknown): unknown[] {
  return typeof value === "string" ? [...value] : Array.isArray(value) ? value : [];
}

/** A slip that is all there is to a wrong plan if one of `mends` is a right one. */
function mendedBy(mends: (plan: Move[], puzzle: SokobanPuzzle) => Move[][]): Slip<SokobanPuzzle>["excuses"] {
  return (puzzle, value) => {
    const plan = itemsOf(value);
    return plan.every(isMove) && mends(plan, puzzle).some((mended) => judge(puzzle, mended).valid);
  };
}

function withoutBumps(plan: readonly Move[], puzzle: SokobanPuzzle): Move[] {
  let state: State = puzzle;
  return plan.filter((move) => {
    const next = step(puzzle, state, move);
    if (next.legal) state = next.state;
    return next.legal;
  });
}

/** `meant` lists what the plan's U, D, L and R stand for. */
const misnamed = (meant: string, swap: string): Slip<SokobanPuzzle> => ({
  kind: "directions-swapped",
  says: `Wrong answer: your plans would be right with ${swap} swapped.`,
  excuses: mendedBy((plan) => [plan.map((move) => meant[MOVES.indexOf(move)] as Move)]),
});

export const SLIPS: readonly Slip<SokobanPuzzle>[] = [
  {
    kind: "decoder-emits-waits",
    says: 'Wrong answer: your plans hold entries that are not moves, probably for waiting. Return only "U", "D", "L" and "R".',
    excuses: (puzzle, value) => judge(puzzle, itemsOf(value).filter(isMove)).valid,
  },
  {
    kind: "lower-case-moves",
    says: 'Wrong answer: your plans have moves in lower case. Return only "U", "D", "L" and "R".',
    excuses: (puzzle, value) =>
      judge(
        puzzle,
        itemsOf(value).map((item) => (typeof item === "string" ? item.toUpperCase() : item)),
      ).valid,
  },
  misnamed("DULR", "up and down"),
  misnamed("UDRL", "left and right"),
  misnamed("DURL", "each direction and its opposite"),
  misnamed("LRUD", "rows and columns"),
  {
    kind: "plan-reversed",
    says: "Wrong answer: your plans would be right if they were read backwards.",
    excuses: mendedBy((plan) => [plan.toReversed()]),
  },
  {
    kind: "blocked-moves-kept",
    says: "Wrong answer: your plans would be right without their blocked moves. Bumping into something is not a way to wait.",
    excuses: mendedBy((plan, puzzle) => [withoutBumps(plan, puzzle)]),
  },
  {
    kind: "move-dropped",
    says: "Wrong answer: your plans stop one move short. Check that the decoder reads the last step.",
    excuses: mendedBy((plan) => MOVES.map((move) => [...plan, move])),
  },
  {
    kind: "move-dropped",
    says: "Wrong answer: your plans lack their first move. Check where the decoder starts.",
    excuses: mendedBy((plan) => MOVES.map((move) => [move, ...plan])),
  },
];
