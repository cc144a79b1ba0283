// Correct, and the largest of the three reports: each at-most-one clause comes in both orders.
import type { Encoding, Move, SokobanPuzzle } from "satgrade/encoder";
import { PaddedGrid } from "./grid.ts";

const PLAYER = 1;

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const grid = new PaddedGrid(puzzle);
  const offsets = [...grid.offsets.keys()];
  const boxes = puzzle.boxes.map((_, index) => index + 2);
  const objects = [PLAYER, ...boxes];
  const v = (object: number, cell: number, t: number): number =>
    object + objects.length * (cell + grid.cells.length * t);

  function* placement(t: number): Generator<number[]> {
    for (const object of objects) {
      yield grid.cells.map((cell) => v(object, cell, t));
      for (const cell of grid.cells) {
        const here = v(object, cell, t);
        if (!grid.floor.has(cell)) yield [-here];
        for (const other of grid.cells) if (other !== cell) yield [-here, -v(object, other, t)];
        for (const other of objects) if (other !== object) yield [-here, -v(other, cell, t)];
      }
    }
  }

  function* movement(cell: number, t: number): Generator<number[]> {
    yield [-v(PLAYER, cell, t), v(PLAYER, cell, t + 1), ...offsets.map((d) => v(PLAYER, cell + d, t + 1))];
    for (const box of boxes) {
      const goneOrStays = [-v(box, cell, t), v(box, cell, t + 1)];
      yield [...goneOrStays, ...offsets.map((d) => v(PLAYER, cell - d, t))];
      for (const d of offsets) {
        yield [...goneOrStays, -v(PLAYER, cell - d, t), v(box, cell + d, t + 1)];
        yield [...goneOrStays, -v(PLAYER, cell - d, t), v(PLAYER, cell, t + 1)];
      }
    }
  }

  function* clauses(): Generator<number[]> {
    for (const [index, start] of [puzzle.player, ...puzzle.boxes].entries())
      yield [v(index + 1, grid.cellOf(start), 0)];
    for (let t = 0; t <= puzzle.horizon; t++) {
      yield* placement(t);
      if (t < puzzle.horizon) for (const cell of grid.floor) yield* movement(cell, t);
    }
    for (const box of boxes) yield puzzle.goals.map((goal) => v(box, grid.cellOf(goal), puzzle.horizon));
  }

  function decode(model: ReadonlySet<number>): Move[] {
    const playerAt = (t: number): number => grid.cells.findIndex((cell) => model.has(v(PLAYER, cell, t)));
    return [...Array(puzzle.horizon).keys()].flatMap((t) => grid.offsets.get(playerAt(t + 1) - playerAt(t)) ?? []);
  }
  return { clauses: clauses(), decode };
}
