import { median, whole } from "../words/numbers.ts";

/** One case's figure for the submission and for the reference encoder. */
export interface Comparison {
  readonly own: number;
  readonly reference: number;
  readonly correct: boolean;
}

/** The side of the square plot in `templates/chart.hbs`. */
const SIDE = 160;
const TICKS = ["≤1", "10", "100", "1k", "10k", "100k", "1M", "10M", "100M", "1G"];

/** A scatter plot on equal logarithmic axes: a case on the diagonal costs as much as it does the reference. */
export function chart(title: string, noun: string, comparisons: readonly Comparison[]) {
  const spots = comparisons.map(({ own, reference, correct }) => ({ x: power(reference), y: power(own), correct }));
  const low = Math.floor(spots.reduce((least, { x, y }) => Math.min(least, x, y), Number.POSITIVE_INFINITY));
  const high = Math.ceil(spots.reduce((most, { x, y }) => Math.max(most, x, y), low + 1));
  const along = (value: number): number => Math.round((SIDE * (value - low)) / (high - low));
  const marks = (correct: boolean, shape: string): string => {
    const chosen = spots.filter((spot) => spot.correct === correct);
    return [...new Set(chosen.map(({ x, y }) => `M${along(x)} ${SIDE - along(y)}${shape}`))].join("");
  };
  const middle = (side: "own" | "reference"): string =>
    whole(Math.round(median(comparisons.map((each) => each[side]))));
  return {
    title,
    summary: `Median ${noun}: ${middle("own")}, against the reference’s ${middle("reference")}.`,
    dots: marks(true, "h0"),
    crosses: marks(false, "m-2.5-2.5l5 5m0-5l-5 5"),
    ticks: TICKS.slice(low, high + 1).map((label, index) => {
      return { label, x: along(low + index), y: SIDE - along(low + index) };
    }),
  };
}

/** A logarithmic axis has no place for 0, which is drawn as 1. */
function power(value: number): number {
  return Math.log10(Math.max(1, value));
}
