import type { SourceLine } from "../results/results.ts";
import { ProtocolError } from "./frame-reader.ts";
import type { Result } from "./protocol.ts";

const KINDS: readonly Result["kind"][] = ["returned", "unsatisfiable", "raised", "out-of-memory", "process-denied"];

/** Deeper than any answer, and shallow enough for every walk over it that follows. */
const DEEPEST_VALUE = 8;

/** Student code can write this frame itself, so nothing in it keeps a type or size that was not checked here. */
export function readResult(fields: Record<string, unknown>): Required<Result> {
  const kind = KINDS.find((known) => known === fields.kind);
  if (!kind) throw new ProtocolError("a result is of no known kind");
  return {
    kind,
    value: isShallow(fields.value, DEEPEST_VALUE) ? (fields.value ?? null) : {},
    message: text(fields.message, 2000),
    stack: list(fields.stack, 200).map((frame) => ({ ...lineOf(frame), name: text(field(frame, "name"), 100) })),
    trace: fields.trace,
    names: list(fields.names, 5_000_000).map((pair) => [amount(field(pair, 0)), text(field(pair, 1), 200)]),
    missingModules: list(fields.missingModules, 100).map((name) => text(name, 100)),
    encoderSeconds: amount(fields.encoderSeconds),
    transferSeconds: amount(fields.transferSeconds),
  };
}

function lineOf(value: unknown): SourceLine {
  return { file: text(field(value, "file"), 1000), line: Math.max(1, Math.floor(amount(field(value, "line")))) };
}

function field(value: unknown, key: string | number): unknown {
  return (value as Record<string | number, unknown> | null | undefined)?.[key];
}

function text(value: unknown, longest: number): string {
  return typeof value === "string" ? value.slice(0, longest) : "";
}

function list(value: unknown, longest: number): unknown[] {
  return Array.isArray(value) ? value.slice(0, longest) : [];
}

function amount(value: unknown): number {
  return typeof value === "number" && value > 0 && value < 2 ** 31 ? value : 0;
}

function isShallow(value: unknown, depth: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  return depth > 0 && Object.values(value).every((part) => isShallow(part, depth - 1));
}
