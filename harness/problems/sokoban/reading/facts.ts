import type { Cell, SokobanPuzzle } from "../../../encoder/types.ts";
import type { Board } from "../../drawing.ts";
import { type Fact, placeWords, type Scene } from "../../reading.ts";
import { type State, sameCell } from "../rules.ts";

export type SokobanScene = Scene<SokobanPuzzle>;

export const player = ({ row, col }: Cell, layer: number): Fact => ({ thing: "player", which: 0, row, col, layer });
export const box = (which: number, { row, col }: Cell, layer: number): Fact => ({
  thing: "box",
  which,
  row,
  col,
  layer,
});

export function isFloor({ walls }: SokobanPuzzle, { row, col }: Cell): boolean {
  return walls[row]?.[col] === false;
}

export function factsOf(state: State, layer: number, numbered: boolean): Fact[] {
  return [player(state.player, layer), ...state.boxes.map((cell, index) => box(numbered ? index : 0, cell, layer))];
}

/** The facts that place the same thing as `like`, at a step. */
export function placesOf(facts: readonly Fact[], like: Pick<Fact, "thing" | "which">, layer: number): Fact[] {
  return facts.filter((fact) => fact.layer === layer && fact.thing === like.thing && fact.which === like.which);
}

export function playersAt(facts: readonly Fact[], layer: number): Fact[] {
  return placesOf(facts, { thing: "player", which: 0 }, layer);
}

export function boxesAt(facts: readonly Fact[], layer: number): Fact[] {
  return facts.filter((fact) => fact.layer === layer && fact.thing === "box");
}

export function nameOf({ puzzle, numbered }: SokobanScene, { thing, which }: Fact): string {
  if (thing === "player") return "the player";
  if (puzzle.boxes.length === 1) return "the box";
  return numbered ? `box ${which + 1}` : "a box";
}

export function words(scene: SokobanScene, fact: Fact, before?: Fact): string {
  const same = before?.thing === fact.thing && before.which === fact.which;
  const subject = same && nameOf(scene, fact) !== "a box" ? "it" : nameOf(scene, fact);
  const place = before && sameCell(before, fact) ? "there" : `at ${placeWords(fact)}`;
  return `${subject} is ${place} at step ${fact.layer}`;
}

/** The boards before and after the move that leads to `layer`; at the start, that board alone. */
export function boardsAround(facts: readonly Fact[], layer: number, about: readonly Fact[]): Board[] {
  const layers = layer === 0 ? [0] : [layer - 1, layer];
  return layers.map((step) => {
    const cells = about.filter((fact) => fact.layer === step || !layers.includes(fact.layer));
    return {
      caption: step === 0 ? "At the start" : `After step ${step}`,
      pieces: [...boxesAt(facts, step), ...playersAt(facts, step)].map(({ thing, row, col }) => ({
        row,
        col,
        shape: thing === "box" ? "box" : "player",
      })),
      marked: cells
        .filter((cell, index) => cells.findIndex((other) => sameCell(other, cell)) === index)
        .map(({ row, col }) => ({ row, col })),
    };
  });
}
