import { types } from "node:util";
import type { Argument, ReportedNumbering } from "../trace-report.ts";

const MOST_ENTRIES = 200_000;
const MOST_PARTS = 6;
const DEEPEST_TABLE = 6;

type Leaf = readonly [keys: Argument[], number: number];

/** The tables that give numbers, by what they hold now. One that lies inside another is left to that one. */
export function numberingsIn(tables: Iterable<{ table: object; name: string; line: number }>): ReportedNumbering[] {
  const found = new Map<object, ReportedNumbering>();
  const inner = new Set<object>();
  for (const { table, name, line } of tables) {
    const leaves: Leaf[] = [];
    const within = new Set<object>();
    if (found.has(table) || !collect(table, [], leaves, within) || !isNumbering(table, leaves)) continue;
    for (const each of within) inner.add(each);
    const entries = leaves.map(([keys, number]) => [keys, number, line, -1, 0, false] as const);
    found.set(table, { kind: "table", name, parameters: [], entries });
  }
  return [...found].flatMap(([table, numbering]) => (inner.has(table) ? [] : numbering));
}

/** False at the first thing that no numbering holds. Zeros are holes. */
function collect(table: object, keys: Argument[], leaves: Leaf[], within: Set<object>): boolean {
  for (const [key, value] of entriesOf(table)) {
    const path = [...keys, plain(key)];
    if (typeof value === "object" && value !== null) {
      within.add(value);
      if (path.length > DEEPEST_TABLE || !collect(value, path, leaves, within)) return false;
    } else if (value !== undefined && value !== null && value !== 0) {
      if (!Number.isInteger(value) || (value as number) < 0 || leaves.length >= MOST_ENTRIES) return false;
      leaves.push([path, value as number]);
    }
  }
  return true;
}

/** Not a clause, a record or a grid: a map or a nest, few of whose numbers repeat. */
function isNumbering(table: object, leaves: readonly Leaf[]): boolean {
  const flat = leaves.every(([keys]) => keys.length === 1) && (Array.isArray(table) || leaves.length <= MOST_PARTS);
  const distinct = new Set(leaves.map(([, number]) => number)).size;
  return (types.isMap(table) || !flat) && leaves.length > 1 && 3 * distinct > leaves.length;
}

/** No getter or proxy is asked, so no code of the encoder's runs. */
function entriesOf(value: object): Iterable<readonly [unknown, unknown]> {
  if (types.isProxy(value)) return [];
  if (types.isMap(value)) return Map.prototype.entries.call(value);
  if (Array.isArray(value) || types.isTypedArray(value)) return Array.prototype.entries.call(value);
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value));
  return fields.map(([key, field]) => [/^\d+$/.test(key) ? Number(key) : key, field.value]);
}

/** False if the table has no number under these keys yet. */
export function put(table: unknown, [wanted, ...rest]: readonly Argument[], number: number): boolean {
  if (typeof table !== "object" || table === null) return false;
  const key = wanted as string | number;
  const value: unknown = types.isMap(table) ? table.get(key) : Reflect.get(table, key);
  if (rest.length > 0 || !value) return put(value, rest, number);
  return types.isMap(table) ? Boolean(table.set(key, number)) : Reflect.set(table, key, number);
}

/** What JSON can hold of an argument or a key. */
export function plain(value: unknown, depth = 2): Argument {
  if (typeof value === "number" || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value !== "object" || value === null || depth === 0) return null;
  if (Array.isArray(value) && value.length > MOST_PARTS) return null;
  const parts = [...entriesOf(value)];
  return parts.length > 0 && parts.length <= MOST_PARTS ? parts.map(([, part]) => plain(part, depth - 1)) : null;
}
