import { find } from "./find.ts";
import { unfoldForPrint } from "./unfold.ts";

/** What `class-page.ts` puts on each row. */
interface Facts {
  readonly search: string;
  readonly score: number | null;
  readonly verdicts: readonly string[];
  readonly marks: readonly string[];
}

/** Laying out a thousand rows takes a browser most of a second, at every sort and keystroke. */
const FIRST_ROWS = 100;

const form = find<HTMLFormElement>(".filters");
const body = find<HTMLTableSectionElement>("#submissions tbody");
const headers = [...document.querySelectorAll<HTMLElement>(".columns th")];
const collator = new Intl.Collator(undefined, { numeric: true });
const showAll = find("button", form);
let limit = FIRST_ROWS;
let rows = [...body.rows].map((element) => {
  const facts: Facts = JSON.parse(element.dataset.facts ?? "");
  return { element, ...facts, search: folded(facts.search) };
});

/** Without case and accents, so that a name is found however it is typed. */
function folded(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
}

function filter(): void {
  const value = (name: string): string => find<HTMLInputElement>(`[name=${name}]`, form).value;
  const words = folded(value("search")).split(/\s+/);
  const [lowest, highest, verdict, mark] = ["lowest", "highest", "verdict", "mark"].map(value);
  const matching = rows.filter(
    ({ search, score, verdicts, marks }) =>
      words.every((word) => search.includes(word)) &&
      (!lowest || (score !== null && score >= Number(lowest))) &&
      (!highest || (score !== null && score <= Number(highest))) &&
      (!verdict || verdicts.includes(verdict)) &&
      (!mark || marks.includes(mark)),
  );
  body.replaceChildren(...matching.slice(0, limit).map(({ element }) => element));
  showAll.hidden = matching.length <= limit;
  const cut = showAll.hidden ? "" : `; the first ${limit} are shown`;
  find("output", form).textContent = `${matching.length} of ${rows.length} match${cut}`;
}

function showEveryRow(): void {
  limit = Number.POSITIVE_INFINITY;
  filter();
}

/** Cells with nothing to sort by go last, whichever the direction. */
function sortBy(header: HTMLElement, column: number): void {
  const direction = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of headers) other.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", direction === 1 ? "ascending" : "descending");
  const numeric = header.matches(".number, .group");
  const keyed = rows.map((row) => {
    const cell = row.element.cells[column];
    const text = (cell?.dataset.sort ?? cell?.textContent ?? "").trim();
    return { row, text, blank: numeric ? Number.isNaN(Number(text)) : text === "" };
  });
  keyed.sort((a, b) => {
    if (a.blank || b.blank) return Number(a.blank) - Number(b.blank);
    return direction * (numeric ? Number(a.text) - Number(b.text) : collator.compare(a.text, b.text));
  });
  rows = keyed.map(({ row }) => row);
  filter();
}

for (const [column, header] of headers.entries()) {
  const button = document.createElement("button");
  button.append(...header.childNodes);
  header.append(button);
  button.addEventListener("click", () => sortBy(header, column));
}
filter();
form.hidden = false;
showAll.addEventListener("click", showEveryRow);
addEventListener("beforeprint", showEveryRow);
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
// After "Back", a browser refills the form without an input event.
addEventListener("pageshow", filter);
unfoldForPrint();
