import { closest, distance } from "fastest-levenshtein";
import { type Complaint, describeComplaint, InputError } from "../files/input-error.ts";
import { cellOf, columnOf, labelOf, numberIn, type Row, readSheet, type Sheet } from "../files/read-sheet.ts";
import type { Override, SubmissionRecord } from "./results.ts";

const ID_COLUMNS = ["submission", "id"];
const VALUE_COLUMNS = ["score", "adjustment", "comment"];

/** Reads the instructor's decisions. A row for a submission that is not in this class is a warning, and stays unused. */
export function readOverrides(
  file: string,
  ids: readonly string[],
): { overrides: Map<string, Override>; warnings: string[] } {
  const sheet = readSheet(file, {
    expected: "the columns submission, score, adjustment and comment",
    matches: (labels) => [ID_COLUMNS, VALUE_COLUMNS].every((some) => some.some((label) => labels.includes(label))),
  });
  const complaints = headerComplaints(sheet);
  const overrides = new Map<string, Override>();
  const warnings = [...sheet.warnings];
  const lines = new Map<string, number>();
  for (const row of sheet.rows) {
    const { line } = row;
    const complain = (message: string): void => void complaints.push({ file, line, message });
    const typed = cellOf(row, columnOf(sheet, ...ID_COLUMNS)).normalize("NFC");
    const override = overrideIn(sheet, row, complain);
    if (Object.keys(override).length === 0) continue;
    const id = idFor(typed, ids);
    if (typed === "") {
      complain("this row names no submission");
    } else if (id === undefined) {
      const guess = ids.length > 0 ? closest(typed, ids) : "";
      const hint = guess && distance(typed, guess) <= 2 ? `; did you mean "${guess}"?` : "";
      warnings.push(
        describeComplaint({ file, line, message: `not applied: no submission has the id "${typed}"${hint}` }),
      );
    } else if (lines.has(id)) {
      complain(`"${id}" already has an override on line ${lines.get(id)}; keep one row for each submission`);
    } else {
      lines.set(id, line);
      overrides.set(id, override);
    }
  }
  if (complaints.length > 0) throw new InputError(complaints);
  return { overrides, warnings };
}

/** An override in a sentence or two, for its author to read. It starts with our words, so it is never a formula. */
export function describeOverride({ override, computedScore }: SubmissionRecord): string | undefined {
  if (!override) return undefined;
  const { score, adjustment, comment } = override;
  const change =
    score !== undefined
      ? `Score set to ${score} by staff${computedScore === null ? "" : `, in place of ${computedScore}`}.`
      : adjustment !== undefined
        ? `Score adjusted by ${adjustment > 0 ? "+" : ""}${adjustment} by staff.`
        : "Comment from staff:";
  return comment ? `${change} ${comment}` : change;
}

/** Other columns are the instructor's own, but a misspelt one of ours would lose a decision without a word. */
function headerComplaints({ file, header }: Sheet): Complaint[] {
  const labels = header.cells.map(labelOf);
  return labels.flatMap((label, column) => {
    const meant = VALUE_COLUMNS.find((known) => !labels.includes(known) && distance(label, known) <= 2);
    const repeated = [...ID_COLUMNS, ...VALUE_COLUMNS].includes(label) && labels.indexOf(label) < column;
    const message = meant ? `unknown column "${label}"; did you mean "${meant}"?` : `there are two "${label}" columns`;
    return meant || repeated ? [{ file, line: header.line, message }] : [];
  });
}

function overrideIn(sheet: Sheet, row: Row, complain: (message: string) => void): Override {
  const [score, adjustment] = ["score", "adjustment"].map((label) => {
    const cell = cellOf(row, columnOf(sheet, label));
    const value = numberIn(cell);
    if (cell !== "" && value === undefined) complain(`the ${label} "${cell}" is not a number of points, such as 7.5`);
    return value;
  });
  if (score !== undefined && adjustment !== undefined) complain("give a score or an adjustment, not both");
  if (score !== undefined && score < 0) complain("a score cannot be negative; to take points off, use adjustment");
  const comment = cellOf(row, columnOf(sheet, "comment"));
  return {
    ...(score === undefined ? {} : { score }),
    ...(adjustment === undefined ? {} : { adjustment }),
    ...(comment === "" ? {} : { comment }),
  };
}

/** grades.csv puts `'` before an id that looks like a formula. Ids differ in more than case, so case may be ignored. */
function idFor(typed: string, ids: readonly string[]): string | undefined {
  const forms = [typed, typed.replace(/^'/, "")].map((form) => form.toLowerCase());
  return ids.find((id) => id === typed) ?? ids.find((id) => forms.includes(id.toLowerCase()));
}
