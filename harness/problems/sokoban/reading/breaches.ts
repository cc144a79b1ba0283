/** What happens on the board where a law is broken. */
import type { Cell } from "../../../encoder/types.ts";
import { type Account, type Demand, type Fact, placeWords } from "../../reading.ts";
import { holds, sameCell } from "../rules.ts";
import { boardsAround, boxesAt, isFloor, nameOf, placesOf, playersAt, type SokobanScene } from "./facts.ts";

interface Breach {
  readonly scene: SokobanScene;
  readonly facts: readonly Fact[];
  /** The step at which it shows. */
  readonly t: number;
  /** The demand's facts, in its order. One that it lacks repeats the first. */
  readonly first: Fact;
  readonly second: Fact;
}

type Told = readonly [rule: string, event: string, alsoAbout?: Fact] | undefined;

const distance = (a: Cell, b: Cell): number => Math.abs(a.row - b.row) + Math.abs(a.col - b.col);

function way({ puzzle }: SokobanScene, from: Cell, to: Cell): string {
  if (puzzle.rows === 1) return `from column ${from.col + 1} to column ${to.col + 1}`;
  if (puzzle.cols === 1) return `from row ${from.row + 1} to row ${to.row + 1}`;
  return `from ${placeWords(from)} to ${placeWords(to)}`;
}

/** Where the box that stood somewhere before this step has turned up. */
function landing({ facts, t }: Breach, box: Fact): Fact | undefined {
  const before = placesOf(facts, box, t - 1);
  return placesOf(facts, box, t).find((cell) => !holds(before, cell));
}

function strayPlayer({ scene, facts, t, first }: Breach): Told {
  const [to] = playersAt(facts, t);
  if (!to) {
    // An encoder may end a plan by taking the player off the board.
    if (boxesAt(facts, t - 1).every((cell) => holds(scene.puzzle.goals, cell))) return undefined;
    return ["lets the player vanish", `the player vanishes from ${placeWords(first)}`];
  }
  const diagonal = distance(first, to) === 2 && first.row !== to.row && first.col !== to.col;
  const rule = "lets the player jump to a cell that is not next to it";
  return [rule, `the player jumps ${diagonal ? "diagonally " : ""}${way(scene, first, to)}`, to];
}

function strayBox(breach: Breach): Told {
  const { scene, facts, t, first } = breach;
  const [name, to] = [nameOf(scene, first), landing(breach, first)];
  if (!to) return ["lets a box vanish", `${name} vanishes from ${placeWords(first)}, though nothing pushes it`];
  const rule = "lets a box move without being pushed";
  const follows = distance(first, to) === 1 && holds(playersAt(facts, t - 1), to);
  if (follows) return [rule, `${name} is pulled after the player, ${way(scene, first, to)}`, to];
  return [rule, `${name} moves ${way(scene, first, to)} while the player is elsewhere`, to];
}

function badPush(breach: Breach): Told {
  const { scene, first: from, second: box } = breach;
  const [name, to] = [nameOf(scene, box), landing(breach, box)];
  const beyond = { row: 2 * box.row - from.row, col: 2 * box.col - from.col };
  if (to && sameCell(to, from))
    return ["lets the player and a box swap places", `the player and ${name} swap places`, to];
  const end = to ? `lands at ${placeWords(to)}` : "vanishes";
  if (isFloor(scene.puzzle, beyond)) {
    const rule = to ? "lets a pushed box land elsewhere than straight ahead" : "lets a pushed box vanish";
    return [rule, `${name} is pushed from ${placeWords(box)}, and ${end}`, to];
  }
  const obstacle = scene.puzzle.walls[beyond.row]?.[beyond.col] ? "into a wall" : "off the board";
  const event = `${name} is pushed ${obstacle} from ${placeWords(box)}, and ${end}`;
  return ["lets a box be pushed into a wall or off the board", event, to];
}

const TELLERS = {
  starts: ({ scene, first }) => [
    `does not fix where ${first.thing === "box" ? "the boxes start" : "the player starts"}`,
    `${nameOf(scene, first)} does not start at ${placeWords(first)}`,
  ],
  "starts-only": ({ scene, first }) => [
    `lets a second ${first.thing} stand on an empty cell at the start`,
    `${nameOf(scene, first)} starts at ${placeWords(first)} too`,
  ],
  "player-off-walls": ({ first }) => [
    "lets the player walk into a wall",
    `the player walks into the wall at ${placeWords(first)}`,
  ],
  "box-off-walls": ({ scene, first }) => [
    "lets a box enter a wall",
    `${nameOf(scene, first)} enters the wall at ${placeWords(first)}`,
  ],
  "one-player": ({ first, second }) => [
    "lets the player be in two places at once",
    `the player is doubled: it is at ${placeWords(first)} and at ${placeWords(second)}`,
  ],
  "player-steps": strayPlayer,
  "one-place": ({ scene, first, second }) => [
    "lets a box be in two places at once",
    `${nameOf(scene, first)} is doubled: it is at ${placeWords(first)} and at ${placeWords(second)}`,
  ],
  "player-apart": ({ scene, second }) => [
    "lets the player and a box share a cell",
    `the player walks into ${nameOf(scene, second)}: both are at ${placeWords(second)}`,
  ],
  "boxes-apart": ({ first }) => ["lets two boxes share a cell", `two boxes share the cell at ${placeWords(first)}`],
  "box-stays": strayBox,
  "push-moves-box": badPush,
  "push-needs-room": ({ scene, second }) => [
    "lets a box be pushed into another box",
    `${nameOf(scene, second)} is pushed from ${placeWords(second)} into another box`,
  ],
  "box-arrives": ({ scene, first }) => [
    "lets a box appear where none was pushed",
    `${nameOf(scene, first)} appears at ${placeWords(first)}, though none was pushed there`,
  ],
  "ends-on-goals": ({ scene, first }) => [
    "does not need every box to be on a goal after the last move allowed",
    `${nameOf(scene, first)} ends at ${placeWords(first)}, which is no goal`,
  ],
} satisfies Record<string, (breach: Breach) => Told>;

export type LawName = keyof typeof TELLERS;

export function momentOf({ when, some }: Demand): number {
  return Math.max(0, ...[...when, ...some].map(({ layer }) => layer));
}

export function tell(law: LawName, scene: SokobanScene, demand: Demand, facts: readonly Fact[]): Account | undefined {
  const about = [...demand.when, ...demand.some];
  const [first, second = first] = about as [Fact, Fact?];
  const t = momentOf(demand);
  const told: Told = TELLERS[law]({ scene, facts, t, first, second });
  if (!told) return undefined;
  const [rule, event, also] = told;
  return { rule, event, boards: boardsAround(facts, t, also ? [...about, also] : about) };
}
