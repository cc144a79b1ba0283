import { basename } from "node:path";
import { distance } from "fastest-levenshtein";
import { type Complaint, describeComplaint, InputError } from "../files/input-error.ts";
import { cellOf, numberIn, readSheet, type Sheet } from "../files/read-sheet.ts";
import { extensionIn } from "./deadline.ts";
import type { Decision, OverridesShape, Policy } from "./marks.ts";
import { columnKey, decisionColumns, ID_COLUMNS, idPlace, placeOf } from "./override-columns.ts";
import { idFinder } from "./typed-id.ts";

export interface Decisions {
  readonly overrides: ReadonlyMap<string, Decision>;
  readonly shape?: OverridesShape;
  readonly warnings: readonly string[];
}

/** A submission's filled cells by column, each with its line. */
type Cells = Map<string, { readonly text: string; readonly line: number }>;

/** A bare sheet lists submissions, and has none of our other columns yet. */
export function readOverridesSheet(file: string, policy: Policy, { mayBeBare = false } = {}): Sheet {
  const columns = decisionColumns(policy);
  const isOurs = (labels: readonly string[], column: string): boolean =>
    placeOf(column, labels, policy) >= 0 || labels.some((label) => isSlipFor(column, label));
  return readSheet(file, {
    expected: `the column submission, and any of ${columns.join(", ")}`,
    matches: (labels) => idPlace(labels) >= 0 && (mayBeBare || columns.some((column) => isOurs(labels, column))),
  });
}

/**
 * Reads the instructor's decisions. A row for a submission that is not in this class is a warning, and stays unused.
 * A submission may have several rows, if no two fill in the same column.
 */
export function readOverrides(file: string, ids: readonly string[], policy: Policy = {}): Decisions {
  const sheet = readOverridesSheet(file, policy);
  const header = sheet.header.cells;
  const places = decisionColumns(policy).map((column) => [column, placeOf(column, header, policy)] as const);
  const complaints = headerComplaints(sheet, policy);
  const warnings = [...sheet.warnings];
  const find = idFinder(ids);
  const cellsById = new Map<string, Cells>();
  const complain = (line: number, message: string): void => void complaints.push({ file, line, message });
  for (const row of sheet.rows) {
    const { line } = row;
    const warn = (message: string): void => void warnings.push(describeComplaint({ file, line, message }));
    const filled = places.flatMap(([column, place]) => {
      return cellOf(row, place) === "" ? [] : [[column, { text: cellOf(row, place), line }] as const];
    });
    if (filled.length === 0) continue;
    const typed = cellOf(row, idPlace(header));
    const found = find(typed);
    if (!("id" in found)) {
      decisionIn(new Map(filled), policy, complain);
      if (typed === "") complain(line, "this row names no submission");
      else warn(`not applied: ${found.complaint}`);
      continue;
    }
    if (found.asNumber) warn(`"${typed}" was taken for "${found.id}", the only id that is the same number`);
    const earlier: Cells = cellsById.get(found.id) ?? new Map();
    const [repeated] = filled.find(([column]) => earlier.has(column)) ?? [];
    if (repeated === undefined) cellsById.set(found.id, new Map([...earlier, ...filled]));
    else {
      const first = earlier.get(repeated)?.line;
      complain(line, `"${found.id}" already has an override on line ${first}; fill in its ${repeated} only once`);
    }
  }
  const overrides = new Map([...cellsById].map(([id, cells]) => [id, decisionIn(cells, policy, complain)]));
  if (complaints.length > 0) throw new InputError(complaints.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));
  const shape = { name: basename(file), header: header.map((cell) => cell.trim()), separator: sheet.separator };
  return { overrides, shape, warnings };
}

/** A short name is within two letters of too much else. */
function isSlipFor(column: string, label: string): boolean {
  return column.length >= 5 && distance(columnKey(label), columnKey(column)) <= 2;
}

/** Other columns are the instructor's own, but a misspelt one of ours would lose a decision without a word. */
function headerComplaints({ file, header }: Sheet, policy: Policy): Complaint[] {
  const columns = decisionColumns(policy);
  const ours = [...ID_COLUMNS, ...columns].map(columnKey);
  const absent = columns.filter((column) => placeOf(column, header.cells, policy) < 0);
  const keys = header.cells.map(columnKey);
  return header.cells.flatMap((cell, place) => {
    const [key, label] = [columnKey(cell), cell.trim().toLowerCase()];
    const meant = ours.includes(key) || key === "name" ? undefined : absent.find((column) => isSlipFor(column, cell));
    const repeated = ours.includes(key) && keys.indexOf(key) < place;
    const message = meant ? `unknown column "${label}"; did you mean "${meant}"?` : `there are two "${label}" columns`;
    return meant || repeated ? [{ file, line: header.line, message }] : [];
  });
}

function decisionIn(cells: Cells, policy: Policy, complainAt: (line: number, message: string) => void): Decision {
  const complain = (column: string, message: string): undefined =>
    void complainAt(cells.get(column)?.line ?? 0, message);
  const points = (column: string): number | undefined => {
    const text = cells.get(column)?.text;
    if (text === undefined) return undefined;
    const value = numberIn(text);
    if (value === undefined) return complain(column, `the ${column} "${text}" is not a number of points, such as 7.5`);
    if (value >= 0 || column === "adjustment") return value;
    const what = column === "score" ? "a score" : `the ${column} points`;
    return complain(column, `${what} cannot be negative; to take points off, use adjustment`);
  };
  const [score, automatic, adjustment] = ["score", "automatic", "adjustment"].map(points);
  if (score !== undefined && adjustment !== undefined) complain("score", "give a score or an adjustment, not both");
  if (score !== undefined && automatic !== undefined) complain("score", "give a score or automatic points, not both");
  const marked = Object.keys(policy.manual ?? {}).flatMap((name) => {
    const value = points(name);
    return value === undefined ? [] : [[name, value] as const];
  });

  const granted = cells.get("extension")?.text;
  const extension = policy.late && granted !== undefined ? extensionIn(granted, policy.late) : undefined;
  if (extension && "complaint" in extension) complain("extension", `the extension "${granted}" ${extension.complaint}`);
  const days = cells.get("days_late")?.text;
  const daysLate = days === undefined ? undefined : (numberIn(days) ?? Number.NaN);
  if (daysLate !== undefined && !(Number.isInteger(daysLate) && daysLate >= 0)) {
    complain("days_late", `days_late is "${days}"; write the whole number of days begun, or 0 for work on time`);
  }
  const decision: Decision = {
    score,
    automatic,
    adjustment,
    comment: cells.get("comment")?.text,
    manual: marked.length > 0 ? new Map(marked) : undefined,
    deadline: extension && "deadline" in extension ? extension.deadline : undefined,
    daysLate,
  };
  return Object.fromEntries(Object.entries(decision).filter(([, value]) => value !== undefined));
}
