import type { Random } from "../../harness/problems/random.ts";
import type { Style } from "./style.ts";

const DOES_NOT_RUN = ["bad-indentation", "bad-indentation", "misspelt-init", "untouched-starter"] as const;
const FAULTS = [
  "each-goal-holds-a-box",
  "start-is-not-floor",
  "no-box-in-corner",
  "box-stays-on-goal",
  "wall-move-has-no-effect-axiom",
  "collides-past-ten-columns",
  "collides-from-100-moves",
  "one-direction-wrong",
  "misses-everything",
] as const;

type SokobanKind = "right" | (typeof DOES_NOT_RUN)[number] | (typeof FAULTS)[number];

/** Twenty submissions: four that do not run, eight wrong and eight right. */
export function sokobanMix(random: Random): SokobanKind[] {
  return [...DOES_NOT_RUN, ...random.shuffled(FAULTS).slice(0, 8), ...Array<SokobanKind>(8).fill("right")];
}

/** The choices that q2.py.hbs asks for. */
export function sokobanStyle(kind: SokobanKind, random: Random): Style {
  const decimal = kind === "collides-past-ten-columns" || kind === "collides-from-100-moves" || random.chance(0.25);
  const number = numbering(kind, decimal, random);
  return {
    hardOnGlucose: decimal,
    formula: {
      playerNumber: number("0"),
      boxNumber: number("(b + 1)"),
      numbered: kind === "one-direction-wrong" || random.chance(0.85),
      cells: random.pick(["cells", "cells", "floor"]),
      bothOrders: random.chance(0.15),
      ...(kind === "wall-move-has-no-effect-axiom" || random.chance(0.3)
        ? { directions: true }
        : { waits: random.chance(0.75) }),
    },
    code: {
      rules: random.shuffled(["start", "onePlace", "walls", "overlap", "walk", "push", "frame", "goal"]),
      byColumn: random.chance(0.25),
      oneByOne: random.chance(0.3),
    },
  };
}

/** A Python expression for the variable of an object at (x, y) at time t: its parts in any order, dense or in decimal. */
function numbering(kind: SokobanKind, decimal: boolean, random: Random): (object: string) => string {
  const parts = [
    { index: "object", count: "self.K", digits: 1 },
    { index: "x", count: "self.N", digits: kind === "collides-past-ten-columns" ? 1 : 2 },
    { index: "y", count: "self.M", digits: kind === "collides-past-ten-columns" ? 1 : 2 },
    { index: "t", count: "(self.T + 1)", digits: kind === "collides-from-100-moves" ? 2 : 3 },
  ];
  // Decimal numbers lead with the time, unless it is the time that must run over into the object's digit.
  const leading = kind === "collides-from-100-moves" ? ["object", "t"] : ["t"];
  const top = parts.filter(({ index }) => decimal && leading.includes(index));
  const order = [...top, ...random.shuffled(parts.filter((part) => !top.includes(part)))];

  return (object) => {
    const indexOf = ({ index }: { index: string }): string => (index === "object" ? object : index);
    if (!decimal)
      return `${order.reduce((sum, part) => (sum ? `(${sum}) * ${part.count} + ` : "") + indexOf(part), "")} + 1`;
    const weight = (at: number): number => 10 ** order.slice(at + 1).reduce((sum, { digits }) => sum + digits, 0);
    return `${order.map((part, at) => `${indexOf(part)} * ${weight(at)}`).join(" + ")} + 1`;
  };
}
