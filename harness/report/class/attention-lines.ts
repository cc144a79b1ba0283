import { asText, formatCsv } from "../../files/write-csv.ts";
import { decisionColumns, idPlace, placeOf } from "../../results/override-columns.ts";
import type { Results } from "../../results/results.ts";
import type { Remedy } from "./attention-remedies.ts";

/** Writes remedies as lines that fit the course's overrides file, or its config. */
export class Lines {
  readonly #results: Results;
  readonly #header: string[];
  readonly #added: string[] = [];
  #isUsed = false;

  constructor(results: Results) {
    this.#results = results;
    this.#header = [...(results.overridesFile?.header ?? ["submission", ...decisionColumns(results.policy ?? {})])];
  }

  get #file(): string {
    return this.#results.overridesFile?.name ?? "overrides.csv";
  }

  lineFor(remedy: Remedy, id: string): { where: string; text: string } {
    if ("command" in remedy) return { where: "run", text: remedy.command };
    if ("config" in remedy) {
      const text = JSON.stringify(remedy.config, undefined, 1).replace(/\n */g, " ").slice(2, -2);
      return { where: "config", text: text.replace('"SECONDS"', "SECONDS") };
    }
    this.#isUsed = true;
    let place = placeOf(remedy.column, this.#header, this.#results.policy ?? {});
    if (place < 0) {
      place = this.#header.push(remedy.column) - 1;
      this.#added.push(remedy.column);
    }
    const cells = this.#header.map((_, at) =>
      at === place ? remedy.value : at === idPlace(this.#header) ? asText(id) : "",
    );
    return { where: this.#file, text: this.#csv(cells) };
  }

  /** The header that all lines so far go under. Columns that the file lacks come last, so its rows still fit. */
  get legend() {
    if (!this.#isUsed) return undefined;
    const isNew = this.#results.overridesFile === undefined;
    return { file: this.#file, header: this.#csv(this.#header), isNew, added: this.#added.join(", ") };
  }

  #csv(cells: readonly string[]): string {
    return formatCsv([cells], this.#results.overridesFile?.separator).slice(1, -1);
  }
}
