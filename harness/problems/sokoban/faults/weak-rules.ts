/** Wrong rules that allow something illegal. */
import type { Entry } from "./entry.ts";
import { type Floor, type State, shoved } from "./floor.ts";

type Steps = (state: State, offset: number, floor: Floor) => State[];

const walkTo = (state: State, player: number): State => ({ player, boxes: state.boxes });
const anywhere = (state: State, floor: Floor): State[] =>
  floor.cells.filter((cell) => floor.isFree(state, cell)).map((cell) => walkTo(state, cell));

/** Encodings differ on what becomes of a box that the player lands on. At worst it is gone. */
const ontoBoxes = (state: State): State[] => state.boxes.map((box) => shoved(state, box));

/** For steps that have no direction, so that they are made once and not four times. */
const once = (steps: (state: State, floor: Floor) => State[]): Steps => {
  return (state, offset, floor) => (offset === floor.offsets.R ? steps(state, floor) : []);
};

/** A push whose box would land on `to`. */
const onPush = (steps: (state: State, box: number, to: number, floor: Floor) => State[]): Steps => {
  return (state, offset, floor) => {
    const box = state.player + offset;
    return state.boxes.includes(box) ? steps(state, box, box + offset, floor) : [];
  };
};

/** Steps and pushes on a board whose cells are joined as `next` says. */
const joinedBy = (next: (cell: number, offset: number, floor: Floor) => number): Steps => {
  return (state, offset, floor) => {
    const player = next(state.player, offset, floor);
    if (floor.isFree(state, player)) return [walkTo(state, player)];
    const to = next(player, offset, floor);
    return state.boxes.includes(player) && floor.isFree(state, to) ? [shoved(state, player, to)] : [];
  };
};

/** The player steps, and then up to `most` boxes slide. */
function sliding(state: State, floor: Floor, most: number): State[] {
  const mayWait = most > 1;
  const stepped = Object.values(floor.offsets).flatMap((offset) => floor.step(state, offset) ?? []);
  let states = [...stepped, ...(mayWait ? [state] : [])].map((each) => ({ ...each, slid: 0 }));
  for (const [index, box] of state.boxes.entries()) {
    states = states.flatMap((each) => {
      const open = (to: number) => floor.isFree(each, to) && to !== each.player && (mayWait || to !== state.player);
      const targets = each.boxes[index] === box && each.slid < most ? floor.around(box).filter(open) : [];
      return [each, ...targets.map((to) => ({ ...each, boxes: each.boxes.with(index, to), slid: each.slid + 1 }))];
    });
  }
  return states;
}

const diagonals = (offset: number, { offsets }: Floor): number[] =>
  Math.abs(offset) === 1 ? [offset + offsets.U, offset + offsets.D] : [];

/** A player who can only start in the wrong place fails on one, and one who can jump only at the end on the other. */
const JUMPS = ["PBG#.BG", "P#GB.BG"];

const OBSTACLES = [
  { name: "a wall or off the edge", grounds: ["wall", "edge"] },
  { name: "a wall", grounds: ["wall"] },
  { name: "the edge of the board", grounds: ["edge"] },
];

export const WEAK_RULES: readonly Entry[] = [
  {
    kind: "accepts-everything",
    says:
      "your formula is satisfiable whether or not the boxes can reach the goals. Look at the goal clauses, the boxes' " +
      "start, and what keeps a box from vanishing or jumping.",
    boards: ["P.BG", "B.#G/P.#.", "B.B/.P./G.G", "B.PGG.B", "BPB.GG/B....G"],
    outcome: (floor) => floor.around(floor.start.player).some((cell) => floor.isFree(floor.start, cell)) || undefined,
  },
  {
    kind: "one-box-is-enough",
    says: "your formula is content with one box on a goal. Every box must end on one.",
    boards: ["GBPBG", "BPBG/G..."],
    solved: ({ boxes }, floor) => boxes.some((box) => floor.isGoal(box)),
  },
  {
    kind: "horizon-too-long",
    says: "your formula allows one move too many. T moves lead from time 0 to time T.",
    boards: ["P.BG", "P.../.B.G"],
    extraMoves: 1,
  },
  {
    kind: "start-not-fixed",
    says: "your formula lets the player start on any free cell.",
    boards: ["P.BG", ".BGP", "P#.B.G"],
    starts: (floor) => anywhere(floor.start, floor),
  },
  {
    kind: "player-teleports",
    says: "your formula lets the player jump to any free cell in one move.",
    boards: ["P..BG", ...JUMPS, "...../.P.../...BG", "...../...../..P../...../..BG."],
    adds: once(anywhere),
    mayAdd: once(ontoBoxes),
  },
  ...OBSTACLES.map(({ name, grounds }): Entry => {
    const bumping = (steps: typeof anywhere): Steps => {
      return (state, offset, floor) =>
        grounds.includes(floor.ground(state.player + offset)) ? steps(state, floor) : [];
    };
    return {
      kind: "blocked-move-teleports",
      variant: name,
      says:
        `your formula lets the player land anywhere from where a move{way} would run into ${name}. ` +
        "Probably that move is neither forbidden nor given an effect.",
      boards: [
        ".../G../PB#/.G.",
        "P..BG",
        ...JUMPS,
        ".#.../.P.../...BG",
        ".#../#P#./.#../..BG",
        "..P../...../...../..BG.",
      ],
      directions: "any",
      adds: bumping(anywhere),
      mayAdd: bumping(ontoBoxes),
    };
  }),
  {
    kind: "diagonal-moves",
    says: "your formula lets the player move diagonally.",
    boards: ["P.../..BG", "P###/#.BG"],
    adds: (state, offset, floor) =>
      diagonals(offset, floor).flatMap((by) =>
        floor.isFree(state, state.player + by) ? walkTo(state, state.player + by) : [],
      ),
    mayAdd: (state, offset, floor) => diagonals(offset, floor).flatMap((by) => floor.step(state, by) ?? []),
  },
  {
    kind: "player-through-boxes",
    says: "your formula lets the player walk{way} through a box.",
    boards: ["GPB.", "PGB.", "P.GB."],
    directions: "any",
    adds: onPush((state, box) => [walkTo(state, box)]),
  },
  {
    kind: "player-through-walls",
    says: "your formula lets the player walk{way} through a wall.",
    boards: ["P#.BG", "P##/.#./..B/..G"],
    directions: "any",
    adds: (state, offset, floor) =>
      floor.ground(state.player + offset) === "wall" ? [walkTo(state, state.player + offset)] : [],
  },
  {
    kind: "walls-ignored",
    says: "your formula lets the player and the boxes pass through walls.",
    boards: ["PB#G", "P#BG"],
    adds(state, offset, floor) {
      const [player, to] = [state.player + offset, state.player + 2 * offset];
      if (!state.boxes.includes(player)) return floor.ground(player) === "edge" ? [] : [walkTo(state, player)];
      return floor.ground(to) === "edge" || state.boxes.includes(to) ? [] : [shoved(state, player, to)];
    },
  },
  {
    kind: "board-wraps",
    variant: "to the other side",
    says: "your formula lets a move{way} off the board come in again on the other side.",
    boards: ["P#.BG.", ".BGP", "BG.P"],
    directions: "any",
    adds: joinedBy((cell, offset, floor) => {
      const { row, col } = floor.cellOf(cell + offset);
      const { rows, cols } = floor.puzzle;
      return floor.numberOf({ row: (row + rows) % rows, col: (col + cols) % cols });
    }),
  },
  {
    kind: "board-wraps",
    variant: "to the next row",
    says: "your formula joins the end of each row to the start of the next, so a move can wrap round the edge.",
    boards: ["..P/.BG", "...P/BG.."],
    adds: joinedBy((cell, offset, floor) => {
      const { row, col } = floor.cellOf(cell + offset);
      const { cols } = floor.puzzle;
      return floor.numberOf({ row: row + Math.floor(col / cols), col: (col + cols) % cols });
    }),
  },
  {
    kind: "boxes-pulled",
    says: "your formula lets the player pull a box{way}.",
    boards: [".PGB", ".GPB", "PG.B"],
    directions: "any",
    adds({ player, boxes }, offset, floor) {
      const pulls = boxes.includes(player - offset) && floor.isFree({ player, boxes }, player + offset);
      return pulls
        ? [{ player: player + offset, boxes: boxes.map((box) => (box === player - offset ? player : box)) }]
        : [];
    },
  },
  {
    kind: "boxes-slide",
    says: "your formula lets a box move to a neighbouring cell without being pushed.",
    boards: ["P.#BG", ".P.GB"],
    mostSteps: 1000,
    adds: once((state, floor) => sliding(state, floor, 1)),
    mayAdd: once((state, floor) => sliding(state, floor, Number.POSITIVE_INFINITY)),
  },
  {
    kind: "pushed-box-vanishes",
    says: "your formula lets a box vanish when it is pushed{way}.",
    boards: ["GPB.", "PB.G", ".BPB./G...G", "P..B./G...."],
    directions: "any",
    adds: onPush((state, box, to, floor) => (floor.isFree(state, to) ? [shoved(state, box)] : [])),
    mayAdd: onPush((state, box) => [shoved(state, box)]),
  },
  ...OBSTACLES.map(
    ({ name, grounds }): Entry => ({
      kind: "box-into-wall",
      variant: name,
      says: `your formula lets a box be pushed{way} into ${name}, where it is lost.`,
      boards: ["GPB", "PB#G", "GP.B#", "GP.B/G..B", "GP.B#/G..B#"],
      directions: "any",
      adds: onPush((state, box, to, floor) => (grounds.includes(floor.ground(to)) ? [shoved(state, box)] : [])),
    }),
  ),
  {
    kind: "boxes-overlap",
    says: "your formula lets a box be pushed{way} into another, so that two share a cell.",
    boards: ["PBBGG", "GPBBG", "PB.BGG"],
    directions: "any",
    adds: onPush((state, box, to) => (state.boxes.includes(to) ? [shoved(state, box)] : [])),
  },
  {
    kind: "two-boxes-pushed",
    says: "your formula lets the player push two boxes{way} at once.",
    boards: ["PBBGG", "P.BBGG"],
    directions: "any",
    adds: onPush((state, box, to, floor) =>
      state.boxes.includes(to) && floor.isFree(state, 2 * to - box) ? [shoved(state, box, 2 * to - box)] : [],
    ),
  },
];
