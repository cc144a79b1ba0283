import type { Results } from "../../results/results.ts";

export interface ExportRequest {
  readonly results: Results;
  /** The LMS's own list of the class, as a CSV file. */
  readonly roster?: string;
  readonly assignment?: string;
  /** Overrides files whose cells a marksheet keeps. */
  readonly sheets?: readonly string[];
}

export interface Export {
  /** One file, or files by name for a folder. */
  readonly content: string | Buffer | Map<string, string>;
  /** What the content holds, such as "12 grades". */
  readonly summary: string;
  readonly lists: readonly Listing[];
  readonly warnings: readonly string[];
}

/** People or submissions that an instructor must see to. */
export interface Listing {
  readonly title: string;
  readonly items: readonly string[];
}

/** A score as a part of another maximum, to two decimals. The nudge keeps an exact half from going down. */
export function scaled(score: number, maxScore: number, maximum: number): number {
  return maxScore === 0 ? 0 : Math.round((100 * score * maximum) / maxScore + 1e-7) / 100;
}

/** Text for XML or HTML, without the characters that XML forbids. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;")
    .replaceAll('"', "&quot;");
}
