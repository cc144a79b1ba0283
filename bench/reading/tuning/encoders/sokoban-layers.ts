/** A method for the player, and an offset from it for boxes. Boxes are alike, and moves are read from the path. */

import { Cnf, type Encoding, exactlyOne, type Move, type SokobanPuzzle } from "satgrade/encoder";

const COMPASS = { U: [-1, 0], D: [1, 0], L: [0, -1], R: [0, 1] } as const;

class Layers {
  readonly cnf = new Cnf();
  readonly tiles: [number, number][] = [];
  readonly puzzle: SokobanPuzzle;
  readonly shift: number;

  constructor(puzzle: SokobanPuzzle) {
    this.puzzle = puzzle;
    this.shift = puzzle.rows * puzzle.cols * (puzzle.horizon + 1);
    for (let r = 0; r < puzzle.rows; r++) {
      for (let c = 0; c < puzzle.cols; c++) if (this.walkable(r, c)) this.tiles.push([r, c]);
    }
  }

  at(c: number, r: number, time: number): number {
    return 1 + r + this.puzzle.rows * (c + this.puzzle.cols * time);
  }

  walkable(r: number, c: number): boolean {
    return this.puzzle.walls[r]?.[c] === false;
  }

  ends(): void {
    const { player, boxes, goals, horizon } = this.puzzle;
    for (const [r, c] of this.tiles) {
      const here = (cell: { row: number; col: number }) => cell.row === r && cell.col === c;
      this.cnf.add(here(player) ? this.at(c, r, 0) : -this.at(c, r, 0));
      this.cnf.add((boxes.some(here) ? 1 : -1) * (this.at(c, r, 0) + this.shift));

      if (!goals.some(here)) this.cnf.add(-(this.at(c, r, horizon) + this.shift));
    }
  }

  turn(time: number): void {
    const { cnf, shift } = this;
    const anywhere = this.tiles.map(([r, c]) => this.at(c, r, time + 1));
    exactlyOne(cnf, anywhere);

    for (const [r, c] of this.tiles) {
      const [was, is] = [this.at(c, r, time), this.at(c, r, time + 1)];
      const ways = Object.values(COMPASS).filter(([dr, dc]) => this.walkable(r + dr, c + dc));
      cnf.add(-was, is, ...ways.map(([dr, dc]) => this.at(c + dc, r + dr, time + 1)));

      cnf.add(-is, -(is + shift));
      cnf.add(-(was + shift), is + shift, is);

      for (const [dr, dc] of ways) {
        const shove = [-this.at(c + dc, r + dr, time), -is, -(was + shift)];
        if (this.walkable(r - dr, c - dc)) {
          cnf.add(shove, this.at(c - dc, r - dr, time + 1) + shift);
          cnf.add(shove, -(this.at(c - dc, r - dr, time) + shift));
        } else cnf.add(shove);
      }

      const runs = ways.filter(([dr, dc]) => this.walkable(r + 2 * dr, c + 2 * dc));
      const lands = [was + shift, -(is + shift)];
      cnf.add(lands, ...runs.map(([dr, dc]) => this.at(c + dc, r + dr, time + 1)));
      for (const [dr, dc] of runs) {
        const near = this.at(c + dc, r + dr, time + 1);
        cnf.add(lands, -near, this.at(c + dc, r + dr, time) + shift);
        cnf.add(lands, -near, this.at(c + 2 * dc, r + 2 * dr, time));
      }
    }
  }

  plan(model: ReadonlySet<number>): Move[] {
    const plan: Move[] = [];
    let { row, col } = this.puzzle.player;
    for (let time = 1; time <= this.puzzle.horizon; time++) {
      for (const [move, [dr, dc]] of Object.entries(COMPASS)) {
        if (!this.walkable(row + dr, col + dc) || !model.has(this.at(col + dc, row + dr, time))) continue;
        plan.push(move as Move);
        [row, col] = [row + dr, col + dc];
        break;
      }
    }
    return plan;
  }
}

export function encode(puzzle: SokobanPuzzle): Encoding<Move[]> {
  const layers = new Layers(puzzle);
  layers.ends();
  for (let time = 0; time < puzzle.horizon; time++) layers.turn(time);
  return { clauses: layers.cnf, decode: (model) => layers.plan(model) };
}
