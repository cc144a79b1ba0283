import type { SokobanPuzzle } from "../../../encoder/types.ts";
import type { AllFaults, WrongRule } from "../../faults.ts";
import { counted } from "../../quote.ts";
import { symbolsOf } from "../board.ts";
import type { SokobanBounds } from "../bounds.ts";
import { atTippingPoints, RULES, type SokobanRule } from "./catalogue.ts";
import { generate, pairUp } from "./generate.ts";
import { changed, familyOf, filled, imagesOf, isProper, puzzleOf } from "./grid.ts";
import { MEASURES, probes } from "./measures.ts";
import { situationPairs } from "./situation-pairs.ts";
import { SLIPS } from "./slips.ts";
import { smaller } from "./smaller.ts";
import { sweeps } from "./sweeps.ts";
import { solvableUnder } from "./twist.ts";

const twistsOf = (rules: readonly WrongRule<SokobanPuzzle, SokobanBounds>[]) =>
  rules.map((rule) => (rule as SokobanRule).twist);

export const faults: AllFaults<SokobanPuzzle, SokobanBounds> = {
  simplest({ minBoxes, minHorizon }) {
    const rows = Math.max(1, minBoxes);
    const grid = filled(rows, 3, ({ row, col }) => (row === 0 ? "PBG" : ".BG")[col] ?? ".");
    return imagesOf(grid).map((image) => puzzleOf(image, Math.max(minHorizon, 3 * rows - 2)));
  },
  sweeps,
  generate,
  cost: 1,
  asCase: (witness) => witness,
  situations: situationPairs,
  probes,
  isSmall: ({ rows, cols, boxes, horizon }) =>
    rows * cols <= 36 && Math.max(rows, cols) <= 8 && boxes.length <= 4 && horizon <= 24,
  smaller,
  nearby(puzzle, rules, random) {
    const grid = changed(symbolsOf(puzzle), random);
    if (!isProper(grid) || grid.flat().length > 25 || grid.flat().filter((symbol) => symbol === "B").length > 3)
      return [];
    const tipping = atTippingPoints(grid, twistsOf(rules));
    const loose = puzzleOf(grid, (tipping[0]?.horizon ?? 0) + random.integer(1, 5));
    return tipping.length === 0 || random.chance(0.15) ? [...tipping, loose] : tipping;
  },
  pairUp,
  family: (puzzle) => familyOf(symbolsOf(puzzle)),
  draw: (puzzle) => [...symbolsOf(puzzle).map((row) => row.join(" ")), `${counted(puzzle.horizon, "move")} allowed`],
  rules: RULES,
  solvableUnder: (rules, puzzle) => solvableUnder(twistsOf(rules), puzzle),
  slips: SLIPS,
  measures: MEASURES,
  generalPairs: 16,
  trapsPerRule: 1,
};
