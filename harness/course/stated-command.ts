/** What a contract's command asks of a program: its name, and where it finds each thing. */
import { posix } from "node:path";
import { PLACEHOLDER, type Role } from "../config/contract.ts";
import type { KitLanguage } from "./assignment.ts";

/** Where the command has no placeholder for them, these come on standard input and go to standard output. */
export const STREAMS = {
  encode: { input: "puzzle", output: "formula" },
  decode: { input: "result", output: "answer" },
  run: { input: "puzzle", output: "answer" },
} as const;

export interface StatedCommand {
  /** Without a folder or an ending. */
  readonly name: string;
  /** Those in which a starter can answer to it: none for `java -jar x.jar`, or a pipeline. */
  readonly languages: readonly KitLanguage[];
  /** By placeholder: its argument, from 1, and how many characters stand before it there, as in `--steps={horizon}`. */
  readonly places: ReadonlyMap<string, { readonly argument: number; readonly offset: number }>;
  readonly count: number;
}

export function readCommand(command: string): StatedCommand {
  const plain = command.replace(/\s*[<>]\s*"?\{[a-z]+\}"?/g, "");
  const words = (plain.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) => word.replace(/["']/g, ""));
  const interpreted = /^python3?$/.test(words[0] ?? "");
  const [program = "", ...rest] = words.slice(Number(interpreted));
  const { name, ext } = posix.parse(program);
  const places = new Map<string, { argument: number; offset: number }>();
  let fits = /^\w[\w-]*$/.test(name) && !/^(java|node|(ba)?sh|make|python.*)$/.test(name) && !/[|&;<>$`]/.test(plain);
  for (const [index, word] of rest.entries()) {
    for (const { 0: whole, 1: key = "", index: offset } of word.matchAll(PLACEHOLDER)) {
      places.set(key, { argument: index + 1, offset });
      fits &&= offset + whole.length === word.length;
    }
  }
  const languages: KitLanguage[] = ext === ".py" ? ["python"] : ext === "" && !interpreted ? ["python", "cpp"] : [];
  return { name, languages: fits ? languages : [], places, count: rest.length };
}

/** The command as a line of shell, with `values` for its placeholders. */
export function shellLine(role: Role, command: string, values: Readonly<Record<string, unknown>>): string {
  const { input, output } = STREAMS[role];
  const stream = (sign: string, key: string): string => (command.includes(`{${key}}`) ? "" : ` ${sign} {${key}}`);
  return (command + stream("<", input) + stream(">", output)).replace(PLACEHOLDER, (_, key) => String(values[key]));
}
