/** Wrong rules that forbid something legal. */
import type { Entry } from "./entry.ts";
import type { Floor } from "./floor.ts";
import type { Step } from "./twist.ts";

type Blocks = (ground: ReturnType<Floor["ground"]>) => boolean;

function isCorner(cell: number | undefined, floor: Floor, blocks: Blocks = (ground) => ground !== "floor"): boolean {
  if (cell === undefined) return false;
  const [up, down, left, right] = floor.around(cell).map((side) => blocks(floor.ground(side)));
  return Boolean((up || down) && (left || right));
}

function otherBoxBeside(cell: number, { from, to }: Step, floor: Floor): boolean {
  return floor.around(cell).some((side) => side !== to.player && from.boxes.includes(side));
}

/** Steps to the nearest goal, as if there were no walls. */
function goalDistance(cell: number, floor: Floor): number {
  const { row, col } = floor.cellOf(cell);
  return Math.min(...floor.puzzle.goals.map((goal) => Math.abs(goal.row - row) + Math.abs(goal.col - col)));
}

const CORNERS = "your formula keeps boxes out of corners, even corners that are goals";
const GO_BACK = "PBG./.BG.";
const BOX_GOES_BACK = ["PGB../##...", "G.G./B.BP/...#"];
const BOX_FOLLOWS_BOX = [".G.#/GBB./#P..", "#..#/.B../PB.G/.G.#"];

export const STRONG_RULES: readonly Entry[] = [
  {
    kind: "misses-everything",
    says: "your formula is unsatisfiable on every board, so some of its clauses contradict one another.",
    boards: ["PBG", "P.BG./....."],
    outcome: () => false,
  },
  {
    kind: "every-goal-needs-a-box",
    says: "your formula asks for a box on every goal. Goals may outnumber boxes: ask for every box to be on a goal.",
    boards: ["PBGG", "GPBG"],
    solved: ({ boxes }, { goals }) => goals.every((goal) => boxes.includes(goal)),
  },
  {
    kind: "goals-in-order",
    says: "your formula sends the first box to the first goal, the second to the second, and so on. Any goal will do.",
    boards: ["GPBG", ".PB.G/GB..."],
    remembers: "box-order",
    solved: ({ boxes }, { goals }) => boxes.every((box, index) => box === goals[index]),
  },
  {
    kind: "start-not-floor",
    variant: "both",
    says: "your formula never lets the player, or a box, enter the cell where the player started.",
    boards: [GO_BACK, "GPB./...."],
    forbids: ({ to, landing }, { start }) => to.player === start.player || landing === start.player,
  },
  {
    kind: "start-not-floor",
    variant: "player",
    says: "your formula never lets the player return to the cell where it started.",
    boards: [GO_BACK, "GBPBG"],
    forbids: ({ to }, { start }) => to.player === start.player,
  },
  {
    kind: "start-not-floor",
    variant: "box",
    says: "your formula never lets a box enter the cell where the player started.",
    boards: ["GPB./...."],
    forbids: ({ landing }, { start }) => landing === start.player,
  },
  {
    kind: "box-start-not-floor",
    variant: "any",
    says: "your formula never lets a box enter a cell where a box started.",
    boards: [...BOX_GOES_BACK, ...BOX_FOLLOWS_BOX],
    forbids: ({ landing }, { start }) => landing !== undefined && start.boxes.includes(landing),
  },
  {
    kind: "box-start-not-floor",
    variant: "its own",
    says: "your formula never lets a box return to the cell where it started.",
    boards: BOX_GOES_BACK,
    remembers: "box-order",
    forbids: ({ to, landing }, { start }) => to.boxes.some((box, at) => box === landing && box === start.boxes[at]),
  },
  {
    kind: "box-start-not-floor",
    variant: "another's",
    says: "your formula never lets a box enter the cell where another box started.",
    boards: BOX_FOLLOWS_BOX,
    remembers: "box-order",
    forbids: ({ to, landing }, { start }) =>
      to.boxes.some((box, at) => box === landing && box !== start.boxes[at] && start.boxes.includes(box)),
  },
  {
    kind: "detours-barred",
    says: "your formula never lets a box be pushed away from the nearest goal, though it may have to go round.",
    boards: [".../.../.BG/#P#", "PB..G/.GB..", "PGB../##..."],
    forbids: ({ to, landing }, floor) =>
      landing !== undefined &&
      !floor.isGoal(to.player) &&
      goalDistance(landing, floor) > goalDistance(to.player, floor),
  },
  {
    kind: "corners-barred",
    variant: "until the end",
    says: `${CORNERS}, until the last step.`,
    boards: [".PBG/GB..", "GBPBG", "#...#/GBPBG/....."],
    forbids: ({ landing, last }, floor) => !last && isCorner(landing, floor),
  },
  {
    kind: "corners-barred",
    variant: "always",
    says: `${CORNERS}.`,
    boards: ["PBG", "..#./PBG#/...."],
    forbids: ({ landing }, floor) => isCorner(landing, floor),
  },
  {
    kind: "corners-barred",
    variant: "of walls",
    says: "your formula keeps boxes out of corners between two walls, even corners that are goals.",
    boards: ["..#./PBG#"],
    forbids: ({ landing }, floor) => isCorner(landing, floor, (ground) => ground === "wall"),
  },
  {
    kind: "edges-barred",
    says: "your formula never lets a box move onto the board's border, unless onto a goal. A box can slide along it.",
    boards: ["PB.G", ".P../.B../...G"],
    forbids: ({ landing }, floor) =>
      landing !== undefined &&
      !floor.isGoal(landing) &&
      floor.around(landing).some((at) => floor.ground(at) === "edge"),
  },
  {
    kind: "box-stuck-on-goal",
    variant: "always",
    says: "your formula never lets a box leave a goal, though it may have to make room for another.",
    boards: ["PBGG/..B#/#..#", "PBGG/..B./..G.", "PBG.G/..B../..G.."],
    forbids: ({ to, landing }, floor) => landing !== undefined && floor.isGoal(to.player),
  },
  {
    kind: "box-stuck-on-goal",
    variant: "goal to goal",
    says: "your formula never lets a box be pushed from one goal straight onto another.",
    boards: ["PBGG/..B#/#..#", "PBGG/..B./..G."],
    forbids: ({ to, landing }, floor) => landing !== undefined && floor.isGoal(to.player) && floor.isGoal(landing),
  },
  {
    kind: "box-stuck-on-goal",
    variant: "goal to floor",
    says: "your formula never lets a box be pushed from a goal onto plain floor.",
    boards: ["PBG.G/..B../..G.."],
    forbids: ({ to, landing }, floor) => landing !== undefined && floor.isGoal(to.player) && !floor.isGoal(landing),
  },
  {
    kind: "goals-not-floor",
    says: "your formula never lets the player stand on a goal.",
    boards: ["PGBG", ".../GB./.P."],
    forbids: ({ to }, floor) => floor.isGoal(to.player),
  },
  {
    kind: "no-turning-back",
    says: "your formula never lets the player step straight back, though it may have to after a push.",
    boards: ["GBPBG", "GB.PBG"],
    remembers: "last-move",
    forbids: ({ from, way }, { offsets }) => from.came !== undefined && offsets[from.came] === -offsets[way],
  },
  {
    kind: "horizon-too-short",
    says: "your formula allows one move too few. T moves need T+1 states, at times 0 to T.",
    boards: ["PBG", "P.../.B.G"],
    extraMoves: -1,
  },
  {
    kind: "move-missing",
    says: "your formula never lets the player move{way}.",
    boards: ["PBG", "P../.BG"],
    directions: "some",
    forbids: () => true,
  },
  {
    kind: "push-missing",
    says: "your formula never lets the player push a box{way}.",
    boards: ["PBG", "P.../.B.G"],
    directions: "some",
    forbids: ({ landing }) => landing !== undefined,
  },
  {
    kind: "walk-missing",
    says: "your formula never lets the player move{way} without pushing a box.",
    boards: ["P.BG", "P../.BG"],
    directions: "any",
    forbids: ({ landing }) => landing === undefined,
  },
  {
    kind: "frame-axiom",
    variant: "any other box",
    says: "your formula never lets a box be pushed{way} on a board with a second box. Look at what keeps that one still.",
    boards: [GO_BACK, "GBPBG"],
    directions: "any",
    forbids: ({ from, landing }) => landing !== undefined && from.boxes.length > 1,
  },
  {
    kind: "frame-axiom",
    variant: "box beside the player",
    says: "your formula never lets a box be pushed{way} while a second box is next to the player.",
    boards: ["GBPBG", "PBG/B../G..", "G../B../PBG"],
    directions: "any",
    forbids: (step, floor) => step.landing !== undefined && otherBoxBeside(step.from.player, step, floor),
  },
  {
    kind: "frame-axiom",
    variant: "box behind the player",
    says: "your formula never lets the player step{way} directly away from a box. Look at what keeps that box still.",
    boards: ["GBPBG", GO_BACK],
    directions: "any",
    forbids: ({ from, way }, { offsets }) => from.boxes.includes(from.player - offsets[way]),
  },
  {
    kind: "boxes-kept-apart",
    says: "your formula never lets a box be pushed{way} up against another box.",
    boards: ["PBGGB./#.....", "PBGG/...B/#..."],
    directions: "any",
    forbids: ({ from, landing, way }, { offsets }) =>
      landing !== undefined && from.boxes.includes(landing + offsets[way]),
  },
];
