import type { Finding, SourceLine } from "../../results/results.ts";
import type { Lead, Source } from "../lines/source.ts";
import type { Trial } from "../search/trials.ts";
import type { Meanings } from "./meanings.ts";
import type { Lab } from "./specimen.ts";

/** One mistake, as it shows on one puzzle: a finding but for its name. */
export interface Fault
  extends Pick<Finding, "kind" | "message" | "rule" | "part" | "blame" | "clause" | "event" | "boards"> {
  readonly witness: Trial;
  /** All that may be at fault, the likeliest first. A finding gives the first few. */
  readonly lines: readonly Lead[];
  /** How many of them its words speak of. Those stay in front. */
  readonly stated?: number;
  /** The same on each puzzle where this mistake shows. */
  readonly key: string;
  /** What mends it on any puzzle: leaving out the clauses of these origins, or adding the laws of this topic. */
  readonly origins?: readonly string[];
  readonly topic?: string;
  /** Whether it is only one more effect of the hole that breaks the laws of this topic. */
  followsFrom?(topic: string): Promise<boolean>;
  /** It may rest on variables that have no name or two, so colliding numbers would account for it too. */
  readonly unsure?: boolean;
  /** The witness fails so only once another fault is mended. */
  readonly masked?: boolean;
  /** It is another side of a fault that is told already, and is kept only to be mended. */
  readonly repeats?: boolean;
  /** The line where a small edit puts it right. */
  readonly cured?: SourceLine;
  /** Such an edit puts much of it right. */
  readonly helped?: boolean;
  /** What the first line has to do with it. It is said only if that line is given. */
  readonly because?: string;
  /** It is named for the size at which it begins. */
  readonly sized?: boolean;
}

/** What each way of reading works with. */
export interface Desk {
  readonly lab: Lab;
  readonly meanings: Meanings;
  readonly source: Source;
  /** The faults that were found before. They are mended, so that those behind them show. */
  readonly known: readonly Fault[];
}

export function sentence(words: string): string {
  return `${words.charAt(0).toUpperCase()}${words.slice(1)}.`;
}

/** Up to `count` of the items, from all along the list. */
export function spread<T>(items: readonly T[], count: number): T[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, index) => items[Math.floor(((index + 0.5) * items.length) / count)] as T);
}
