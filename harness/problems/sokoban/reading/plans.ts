/** Facts that keep the laws, as a plan. */
import type { Move } from "../../../encoder/types.ts";
import { type Account, type Demand, type Fact, indices, placeWords } from "../../reading.ts";
import { boxesOffGoals, holds, MOVES, neighbour, sameCell } from "../rules.ts";
import { momentOf } from "./breaches.ts";
import { boardsAround, boxesAt, playersAt, type SokobanScene } from "./facts.ts";

const MOST_MARKED = 6;
const WAYS: Readonly<Record<Move, string>> = { U: "up", D: "down", L: "left", R: "right" };

/** Undefined for a wait. */
function turnAt(facts: readonly Fact[], layer: number): Move | undefined {
  const [[from], [to]] = [playersAt(facts, layer - 1), playersAt(facts, layer)];
  return from && to && MOVES.find((move) => sameCell(neighbour(from, move), to));
}

export function answerIn({ layers }: SokobanScene, facts: readonly Fact[]): Move[] {
  return indices(layers).flatMap((layer) => turnAt(facts, layer) ?? []);
}

export function refusal(scene: SokobanScene, facts: readonly Fact[], demand: Demand): Account {
  const { puzzle } = scene;
  const about = [...demand.when, ...demand.some];
  const t = momentOf(demand);
  const plan = `the plan ${answerIn(scene, facts).join(" ") || "of no moves"}`;
  const moved = [...playersAt(facts, t - 1), ...playersAt(facts, t)];
  // Clauses about every cell of the board would mark nothing in particular.
  const cells = new Set(about.map(({ row, col }) => `${row} ${col}`));
  const boards = boardsAround(facts, t, cells.size > MOST_MARKED ? moved : about);
  if (t === 0)
    return { rule: "forbids the start that the puzzle gives", event: `${plan} is refused at its start`, boards };

  const state = { player: playersAt(facts, t)[0] as Fact, boxes: boxesAt(facts, t) };
  const onlyTheEnd = about.every(({ thing, layer }) => thing === "box" && layer === scene.layers - 1);
  if (onlyTheEnd && boxesOffGoals(puzzle, state).length === 0) {
    const rule = "refuses a last board on which every box is on a goal";
    return { rule, event: `${plan} ends with every box on a goal, and breaks this clause`, boards };
  }
  const move = turnAt(facts, t);
  if (!move) {
    const rule = "has no way to spend the moves that a shorter plan leaves over";
    return { rule, event: `${plan} waits at step ${t}, and no other way to spend that step is allowed`, boards };
  }
  const count = indices(t + 1).filter((layer) => turnAt(facts, layer)).length;
  const pushes = holds(boxesAt(facts, t - 1), state.player);
  const act = pushes
    ? `pushes the box at ${placeWords(state.player)} ${WAYS[move]}`
    : `steps ${WAYS[move]} to ${placeWords(state.player)}`;
  const rule = pushes ? "forbids a legal push" : "forbids a legal step of the player";
  return { rule, event: `${plan} ${act} at move ${count}${count === t ? "" : `, in step ${t}`}`, boards };
}
