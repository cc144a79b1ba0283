const WHOLE = new Intl.NumberFormat("en-US");

/** To two decimals at most. A dash stands for a score that is not known yet. */
export function points(score: number | null | undefined): string {
  return score === null || score === undefined ? "–" : String(Number(score.toFixed(2)));
}

export function whole(value: number | undefined): string {
  if (value === undefined) return "–";
  return value < 1000 ? String(value) : WHOLE.format(value);
}

/** 0 only for nothing, and 100 only for everything, as far as scores with two decimals can tell. */
export function percent(part: number, total: number): number {
  if (Number(part.toFixed(2)) >= Number(total.toFixed(2))) return 100;
  return part <= 0 ? 0 : Math.min(99, Math.max(1, Math.round((100 * part) / total)));
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function median(values: readonly number[]): number {
  return mean(values.toSorted((a, b) => a - b).slice((values.length - 1) >> 1, (values.length >> 1) + 1));
}
