import type { Floor, State } from "./floor.ts";

const NEVER = Number.POSITIVE_INFINITY;
/** More than the number of any cell of a board that is analysed. */
const BASE = 256;

export function keyOf({ player, boxes }: State): number {
  return boxesKey(boxes) * BASE + player;
}

function boxesKey(boxes: readonly number[]): number {
  const sorted = boxes.length > 1 ? [...boxes].sort((a, b) => a - b) : boxes;
  return sorted.reduce((key, box) => key * BASE + box, 0);
}

/** The moves that any state needs, legal to reach or not, up to the puzzle's horizon. It is played backwards once. */
export class Distances {
  readonly #floor: Floor;
  readonly #moves = new Map<number, number>();
  readonly #fromAnywhere = new Map<number, number>();
  readonly #counts = new Set<number>();

  constructor(floor: Floor) {
    this.#floor = floor;
  }

  /** Infinity past the horizon. The state may have lost a box. */
  of(state: State): number {
    this.#fill(state.boxes.length);
    return this.#moves.get(keyOf(state)) ?? NEVER;
  }

  /** With the player wherever is best. */
  fromAnywhere(boxes: readonly number[]): number {
    this.#fill(boxes.length);
    return this.#fromAnywhere.get(boxesKey(boxes)) ?? NEVER;
  }

  #fill(count: number): void {
    if (this.#counts.has(count)) return;
    this.#counts.add(count);
    const floor = this.#floor;
    const offsets = Object.values(floor.offsets);
    let layer = choices(floor.goals, count).flatMap((boxes) =>
      floor.cells.filter((cell) => !boxes.includes(cell)).map((player): State => ({ player, boxes })),
    );
    for (let moves = 0; moves <= floor.puzzle.horizon && layer.length > 0; moves++) {
      const before: State[] = [];
      for (const state of layer) {
        const key = keyOf(state);
        if (this.#moves.has(key)) continue;
        this.#moves.set(key, moves);
        const { player, boxes } = state;
        const boxesOnly = (key - player) / BASE;
        if (!this.#fromAnywhere.has(boxesOnly)) this.#fromAnywhere.set(boxesOnly, moves);
        for (const offset of offsets) {
          if (!floor.isFree(state, player - offset)) continue;
          before.push({ player: player - offset, boxes });
          const pushed = boxes.indexOf(player + offset);
          if (pushed >= 0) before.push({ player: player - offset, boxes: boxes.with(pushed, player) });
        }
      }
      layer = before;
    }
  }
}

function choices(items: readonly number[], count: number): number[][] {
  if (count === 0) return [[]];
  return items.flatMap((item, at) => choices(items.slice(at + 1), count - 1).map((rest) => [item, ...rest]));
}
