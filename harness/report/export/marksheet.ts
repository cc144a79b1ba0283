import { cellOf, type Sheet } from "../../files/read-sheet.ts";
import { asText, formatCsv } from "../../files/write-csv.ts";
import { counted } from "../../problems/quote.ts";
import type { Policy } from "../../results/marks.ts";
import { columnKey, decisionColumns, idPlace, placeOf } from "../../results/override-columns.ts";
import { readOverridesSheet } from "../../results/overrides.ts";
import type { Results, SubmissionRecord } from "../../results/results.ts";
import { idFinder } from "../../results/typed-id.ts";
import type { Export, ExportRequest } from "./export.ts";
import { describeSubmission } from "./match.ts";

/**
 * An overrides file with a row for each submission and a column for each decision. It is the first of `sheets` with
 * rows and columns added: no cell of that changes. A second sheet fills in only what is empty.
 */
export function marksheetExport({ results, sheets: files = [] }: ExportRequest): Export {
  const { submissions, policy = {} } = results;
  const sheets = files.map((file) => readOverridesSheet(file, policy, { mayBeBare: true }));
  const [base, ...others] = sheets.length > 0 ? sheets : [sheetOfDecisions(results)];
  const table = new Table(base as Sheet, submissions, policy);
  const warnings = [...sheets.flatMap((sheet) => sheet.warnings), ...others.flatMap((sheet) => table.fillFrom(sheet))];
  for (const { id, name } of submissions) table.fill(id, "name", asText(name));
  for (const column of decisionColumns(policy)) table.place(column);

  const unmarked = submissions.flatMap((submission) => {
    const empty = Object.keys(policy.manual ?? {}).filter((part) => table.cell(submission.id, part) === "");
    return empty.length > 0 ? `${describeSubmission(submission)}: ${empty.join(", ")}` : [];
  });
  return {
    content: table.text(),
    summary: `a sheet for ${counted(submissions.length, "submission")}`,
    lists: [{ title: "Still to mark", items: unmarked }],
    warnings,
  };
}

class Table {
  readonly #base: Sheet;
  readonly #policy: Policy;
  readonly #find: ReturnType<typeof idFinder>;
  readonly #header: string[];
  readonly #rows: string[][];
  readonly #rowsById = new Map<string, string[][]>();

  constructor(base: Sheet, submissions: readonly SubmissionRecord[], policy: Policy) {
    this.#base = base;
    this.#policy = policy;
    this.#find = idFinder(submissions.map(({ id }) => id));
    this.#header = [...base.header.cells];
    this.#rows = base.rows.map(({ cells }) => [...cells]);
    for (const row of this.#rows) {
      const id = this.#idOf(row[idPlace(this.#header)] ?? "");
      this.#rowsById.set(id, [...(this.#rowsById.get(id) ?? []), row]);
    }
  }

  /** Adds the column if it is not there. */
  place(column: string): number {
    const place = placeOf(column, this.#header, this.#policy);
    return place >= 0 ? place : this.#header.push(column) - 1;
  }

  cell(id: string, column: string): string {
    const place = this.place(column);
    const cells = this.#rowsById.get(id)?.map((row) => row[place]?.trim() ?? "");
    return cells?.find((cell) => cell !== "") ?? "";
  }

  /** Adds the row if it is not there, and leaves a cell that has something in it. */
  fill(id: string, column: string, text: string): void {
    let [row] = this.#rowsById.get(id) ?? [];
    if (!row) {
      row = this.#header.map((_, place) => (place === idPlace(this.#header) ? asText(id) : ""));
      this.#rows.push(row);
      this.#rowsById.set(id, [row]);
    }
    if (this.cell(id, column) === "") row[this.place(column)] = text;
  }

  /** Returns a warning for each decision on which the two sheets differ. */
  fillFrom({ file, header, rows }: Sheet): string[] {
    const ours = new Map(
      decisionColumns(this.#policy).map((name) => [placeOf(name, header.cells, this.#policy), name]),
    );
    return rows.flatMap((row) => {
      const id = this.#idOf(cellOf(row, idPlace(header.cells)));
      return header.cells.flatMap((label, place) => {
        const [column, text] = [ours.get(place) ?? label.trim(), cellOf(row, place)];
        if (place === idPlace(header.cells) || text === "") return [];
        this.fill(id, column, text);
        const kept = this.cell(id, column);
        const differs = kept !== text && columnKey(column) !== "name";
        return differs ? `${file}:${row.line}: the ${column} of "${id}" is "${text}" here; "${kept}" was kept` : [];
      });
    });
  }

  text(): string {
    const { above = [], header, rows, separator } = this.#base;
    const margin = header.margin ?? [];
    const whole = (cells: readonly string[], before = margin): string[] => [
      ...before,
      ...this.#header.map((_, place) => cells[place] ?? ""),
    ];
    const body = this.#rows.map((cells, at) => whole(cells, rows[at]?.margin));
    return formatCsv([...above.map(({ cells }) => cells), whole(this.#header), ...body], separator);
  }

  #idOf(typed: string): string {
    const found = this.#find(typed.trim());
    return "id" in found ? found.id : typed.trim();
  }
}

/** Where there is no file to start from, the results still know what it said. */
function sheetOfDecisions({ submissions, policy = {} }: Results): Sheet {
  const columns = decisionColumns(policy);
  const rows = submissions.map(({ id, name, manual = [], lateness, override }) => {
    const cells: Record<string, string | number | null | undefined | false> = {
      ...Object.fromEntries(manual.map((part) => [part.name, part.score])),
      extension: lateness?.extended && lateness.deadline,
      days_late: lateness?.daysByStaff && lateness.days,
      ...override,
      comment: override?.comment && asText(override.comment),
    };
    return { line: 1, cells: [asText(id), asText(name), ...columns.map((column) => String(cells[column] ?? ""))] };
  });
  return {
    file: "",
    header: { line: 1, cells: ["submission", "name", ...columns] },
    rows,
    separator: ",",
    warnings: [],
  };
}
