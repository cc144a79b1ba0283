import { posix } from "node:path";
import { BREACHES, type FormulaReport, type Report, type StepReport } from "../../sandbox/program/call.ts";

type Fields<Shape> = { readonly [Key in keyof Shape]?: unknown } | null | undefined;

const list = <Item>(value: unknown): Item[] => (Array.isArray(value) ? value : []);
const text = (value: unknown): string => (typeof value === "string" ? value : "");
const whole = (value: unknown): number => (Number.isSafeInteger(value) ? (value as number) : 0);
const isInside = (path: string): boolean => path === posix.normalize(path) && !/^(\/|\.\.?(\/|$))|\0/.test(path);

/** A program shares its sandbox with the guest, so no field keeps a type that was not checked here. */
export function readReport(value: unknown): Report {
  const report = value as Fields<Report>;
  return {
    steps: list<Fields<StepReport>>(report?.steps).map((step) => ({
      status: whole(step?.status),
      errors: text(step?.errors),
      printed: text(step?.printed),
      written: list(step?.written).map(text).filter(isInside),
    })),
    formulas: list<Fields<FormulaReport>>(report?.formulas).map((formula) => ({
      clauses: whole(formula?.clauses),
      declared: whole(formula?.declared),
      malformed: text(formula?.malformed).slice(0, 1000) || undefined,
      satisfiable: typeof formula?.satisfiable === "boolean" ? formula.satisfiable : undefined,
      lines: list(formula?.lines).map(whole),
    })),
    breach: BREACHES.find((breach) => breach === report?.breach),
    products: list(report?.products)
      .map((pair): [string, string] => [text(list(pair)[0]), text(list(pair)[1])])
      .filter(([path]) => isInside(path)),
  };
}

/** The line of each of a formula's clauses. */
export function dimacsLines({ lines = [] }: FormulaReport, clauses: number): number[] {
  const each: number[] = [];
  for (let at = 0; at < lines.length; at += 2) {
    const [first = 0, count = 0] = [lines[at], lines[at + 1]];
    for (let line = first; line < first + count && each.length < clauses; line++) each.push(line);
  }
  return each;
}
