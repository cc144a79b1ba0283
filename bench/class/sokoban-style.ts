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

/** The choices that q2.py.hbs asks for. `spacedShare` of the encoders leave gaps in their numbers. */
export function sokobanStyle(kind: SokobanKind, random: Random, spacedShare = 0.25, stepFirst = false): Style {
  const spaced =
    kind === "collides-past-ten-columns" || kind === "collides-from-100-moves" || random.chance(spacedShare);
  const number = stepFirst ? withStepFirst : numbering(kind, spaced, random);
  return {
    hardOnGlucose: spaced || stepFirst,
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

/** Powers of ten with the step in front reach the millions, and Glucose allocates every variable up to the highest. */
function withStepFirst(object: string): string {
  return `100000 * t + 10000 * ${object} + 100 * x + y + 1`;
}

/**
 * A Python expression for the variable of an object at (x, y) at time t. Its parts come in any order, and are dense or
 * spaced as in `1000*x + 100*y + t`, with room for the shipped bounds unless the encoder's fault is the lack of it.
 */
function numbering(kind: SokobanKind, spaced: boolean, random: Random): (object: string) => string {
  const side = kind === "collides-past-ten-columns" ? 10 : 15;
  const parts = [
    { index: "object", count: "self.K", room: 5 },
    { index: "x", count: "self.N", room: side },
    { index: "y", count: "self.M", room: side },
    { index: "t", count: "(self.T + 1)", room: kind === "collides-from-100-moves" ? 100 : 200 },
  ];
  const last = parts.filter(({ index }) => spaced && index === "t");
  const order = [...random.shuffled(parts.filter((part) => !last.includes(part))), ...last];

  return (object) => {
    const indexOf = ({ index }: { index: string }): string => (index === "object" ? object : index);
    if (!spaced)
      return `${order.reduce((sum, part) => (sum ? `(${sum}) * ${part.count} + ` : "") + indexOf(part), "")} + 1`;
    const weight = (at: number): number => order.slice(at + 1).reduce((product, { room }) => product * room, 1);
    return `${order.map((part, at) => `${weight(at)} * ${indexOf(part)}`).join(" + ")} + 1`;
  };
}
