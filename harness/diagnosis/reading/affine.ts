export type Point = readonly number[];

const TINY = 1e-6;

/** Rows in reduced echelon form, less those that follow from the rest. The first `width` columns can hold pivots. */
function reduced(rows: readonly Point[], width: number): { pivot: number; row: number[] }[] {
  const basis: { pivot: number; row: number[] }[] = [];
  const less = (row: Point, other: Point, times: number): number[] =>
    row.map((value, at) => value - times * (other[at] as number));
  for (const given of rows) {
    const rest = basis.reduce<Point>((row, each) => less(row, each.row, row[each.pivot] as number), given);
    const pivot = rest.findIndex((value, at) => at < width && Math.abs(value) > TINY);
    if (pivot < 0) continue;
    const row = rest.map((value) => value / (rest[pivot] as number));
    for (const each of basis) each.row = less(each.row, row, each.row[pivot] as number);
    basis.push({ pivot, row });
  }
  return basis;
}

/** How many of the points it takes to fix an affine function on all of them. */
export function rankOf(points: readonly Point[]): number {
  return reduced(
    points.map((point) => [1, ...point]),
    Number.POSITIVE_INFINITY,
  ).length;
}

/** Each affine function that gives, at every sample's point, one of that sample's values. */
export function affineFits(
  samples: readonly { point: Point; values: readonly number[] }[],
): ((point: Point) => number)[] {
  let choices: Point[][] = [[]];
  const anchors: Point[] = [];
  for (const { point, values } of samples) {
    if (rankOf([...anchors, point]) === anchors.length) continue;
    anchors.push(point);
    choices = choices.flatMap((rows) => values.map((value) => [...rows, [1, ...point, value]]));
  }
  return choices
    .map((rows) => {
      const basis = reduced(rows, (samples[0]?.point.length ?? 0) + 1);
      return (point: Point): number => {
        const value = basis.reduce((sum, { pivot, row }) => sum + (row.at(-1) as number) * (point[pivot - 1] ?? 1), 0);
        return Math.abs(value - Math.round(value)) < TINY * 100 ? Math.round(value) : Number.NaN;
      };
    })
    .filter((line) => samples.every(({ point, values }) => values.includes(line(point))));
}
