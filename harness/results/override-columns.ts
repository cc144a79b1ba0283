import { labelOf } from "../files/read-sheet.ts";
import type { Policy } from "./marks.ts";

export const ID_COLUMNS = ["submission", "id"];

/** The same for `Days late` and `days_late`. */
export function columnKey(header: string): string {
  return labelOf(header).replace(/[ -]/g, "_");
}

/**
 * The columns of the overrides file that hold decisions. Those that belong to a policy are read only under one: in
 * any other course, a column of that name is the instructor's own.
 */
export function decisionColumns({ manual = {}, late, hold = [] }: Policy): string[] {
  const parts = Object.keys(manual);
  const hasPolicy = parts.length > 0 || late !== undefined || hold.length > 0;
  return [
    ...parts,
    ...(late ? ["extension", "days_late"] : []),
    ...(hasPolicy ? ["automatic"] : []),
    ...["score", "adjustment", "comment"],
  ];
}

/** Where a header has this column, or -1. A part's may end in its maximum, as in `Report (20)` or `report/20`. */
export function placeOf(column: string, header: readonly string[], { manual = {} }: Policy): number {
  const keys = header.map(columnKey);
  const exact = keys.indexOf(columnKey(column));
  if (exact >= 0 || !Object.hasOwn(manual, column)) return exact;
  const endings = [`(${manual[column]})`, `/${manual[column]}`, `(/${manual[column]})`];
  const tight = (key: string): string => key.replaceAll("_", "");
  return keys.findIndex((key) => endings.some((ending) => tight(key) === tight(columnKey(column)) + ending));
}

export function idPlace(header: readonly string[]): number {
  return ID_COLUMNS.map((label) => header.map(columnKey).indexOf(label)).find((place) => place >= 0) ?? -1;
}
