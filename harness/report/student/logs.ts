import { counted } from "../../problems/quote.ts";
import type { CaseResult } from "../../results/results.ts";
import { groupBy } from "../group-by.ts";
import { excerpt, pageBytes } from "../words/excerpt.ts";
import type { Outcome } from "./cases.ts";

interface Log {
  readonly anchor: string;
  readonly title: string;
  readonly cases: string;
  readonly text: string;
  readonly open: boolean;
}

const KINDS = [
  { field: "trace", title: "Traceback", bytes: 20_000 },
  { field: "output", title: "Output", bytes: 40_000 },
] as const;
/** What a log keeps at the least, and what its markup takes. */
const LEAST_BYTES = 400;
const MARKUP_BYTES = 200;

/**
 * Tracebacks and captured output, each distinct text once, those of failed cases first. Each gets up to a quarter of
 * the room that is left, so the first are whole and later ones are cut; when there is no room, they are only counted.
 */
export function studentLogs(outcomes: readonly Outcome[]) {
  const passed = (outcome: Outcome): number => Number(outcome.result.verdict === "correct");
  const failuresFirst = outcomes.toSorted((a, b) => passed(a) - passed(b));
  const logs: Log[] = [];
  const byResult = new Map<CaseResult, Log[]>();
  let omitted = 0;
  for (const { field, title, bytes } of KINDS) {
    let room: number = bytes;
    const withText = failuresFirst.filter(({ result }) => result[field]?.trim());
    for (const [whole = "", alike] of groupBy(withText, ({ result }) => result[field])) {
      if (room < LEAST_BYTES) {
        omitted++;
        continue;
      }
      const text = excerpt(whole.trimEnd(), Math.max(LEAST_BYTES, room / 4));
      const anchor = `${field}-${logs.length + 1}`;
      const cases = alike[0].record.id + (alike.length > 1 ? ` and ${counted(alike.length - 1, "more case")}` : "");
      const log = { anchor, title, cases, text, open: room === bytes && !passed(alike[0]) };
      logs.push(log);
      room -= pageBytes(text) + MARKUP_BYTES;
      for (const { result } of alike) byResult.set(result, [...(byResult.get(result) ?? []), log]);
    }
  }
  return { logs, omitted, logsOf: (result: CaseResult): Log[] => byResult.get(result) ?? [] };
}
