import type { SchemaObject } from "ajv";
import { digest } from "../files/digest.ts";
import type { Problem } from "../problems/problem.ts";

/** What students hand in for one problem, as a config file says it. */
export type Contract = FunctionContract | DimacsContract | ProgramContract;

export interface FunctionContract {
  readonly kind: "function";
  readonly file?: string;
  readonly function?: string;
  /** Keys of the problem's `values`. */
  readonly arguments?: readonly string[];
}

interface TextContract {
  /** A key of the problem's `programs.forms`. */
  readonly puzzle?: string;
  /** The marks for an empty cell, one character each. */
  readonly blanks?: string | readonly string[];
  /** A shell command, in place of `make` and the compilers. */
  readonly build?: string;
}

export interface DimacsContract extends TextContract {
  readonly kind: "dimacs";
  readonly encode?: string;
  readonly decode?: string;
}

export interface ProgramContract extends TextContract {
  readonly kind: "program";
  readonly run?: string;
}

/** What a program is for, and the key that names it. */
export type Role = "encode" | "decode" | "run";

export interface Command {
  readonly role: Role;
  readonly command: string;
  /** Staff stated it for this submission, so it is run as it stands. */
  readonly pinned?: true;
  /** The program's file, where someone chose it or it lacks the stated name. */
  readonly file?: string;
  /** Nobody chose that file, so staff should know. */
  readonly guessed?: true;
}

/** A contract for programs, with every default filled in. */
export interface ProgramTerms {
  readonly kind: "dimacs" | "program";
  /** The stated commands, in the order in which they run. */
  readonly commands: readonly Command[];
  readonly puzzle: string;
  readonly blanks: readonly string[];
  readonly build?: string;
  /** Which of the problem's `easy` puzzles are of a size that the course has. */
  readonly easy: number;
}

const ROLES = { dimacs: ["encode", "decode"], program: ["run"] } as const;

/** Placeholders for paths. Those for numbers are the problem's `values`. */
const PATHS: Readonly<Record<Role, readonly string[]>> = {
  encode: ["puzzle", "formula"],
  decode: ["puzzle", "formula", "result", "answer"],
  run: ["puzzle", "solver", "answer"],
};

export const PLACEHOLDER = /(?<!\$)\{([a-z]+)\}/g;

export function termsOf(
  contract: DimacsContract | ProgramContract,
  problem: Problem,
  bounds = problem.defaultBounds,
): ProgramTerms {
  const { programs } = problem;
  const stated: Partial<Record<Role, string>> = { ...programs.commands, ...contract };
  return {
    kind: contract.kind,
    commands: ROLES[contract.kind].map((role) => ({ role, command: stated[role] ?? programs.commands[role] })),
    puzzle: contract.puzzle ?? Object.keys(programs.forms)[0] ?? "",
    blanks: [...(contract.blanks ?? programs.blank ?? "")],
    build: contract.build,
    easy: Math.max(
      0,
      programs.easy.findIndex(([puzzle]) => problem.outside(puzzle, bounds) === undefined),
    ),
  };
}

/** Exactly what a program is given for a puzzle. */
export function puzzleText({ programs }: Problem, terms: ProgramTerms, puzzle: unknown, turn?: number): string {
  return programs.forms[terms.puzzle]?.(puzzle, blankFor(terms, puzzle, turn)) ?? "";
}

/** A case's turn chooses its mark for a blank. Any other puzzle chooses by its content, to look the same each time. */
export function blankFor({ blanks }: ProgramTerms, puzzle: unknown, turn?: number): string {
  const choice = blanks.length > 1 ? (turn ?? Number.parseInt(digest([JSON.stringify(puzzle)]).slice(0, 6), 16)) : 0;
  return blanks[choice % blanks.length] ?? "";
}

/**
 * The turn of each of one problem's cases. Solvable ones are counted apart, or pairs would keep a mark from all of them.
 * Visible ones come first, so that they look the same in a starter kit.
 */
export function turnsOf<Case extends { solvable: boolean; hidden: boolean }>(
  cases: readonly Case[],
): Map<Case, number> {
  const ordered = cases.toSorted((first, second) => Number(first.hidden) - Number(second.hidden));
  const counted = (solvable: boolean): [Case, number][] =>
    ordered.filter((each) => each.solvable === solvable).map((each, turn) => [each, turn]);
  return new Map([...counted(true), ...counted(false)]);
}

const text = (description: string): SchemaObject => ({ description, type: "string", pattern: "\\S" });

export function contractSchema({ title, programs, values }: Problem): SchemaObject {
  const mark = "[^\\s1-9]";
  const blanks = {
    description: "dimacs, program: the marks for an empty cell. Each puzzle is written with one of them.",
    type: ["string", "array"],
    pattern: `^${mark}+$`,
    items: { type: "string", pattern: `^${mark}$` },
    minItems: 1,
    default: programs.blank,
  };
  const command = (role: Role, description: string): SchemaObject => ({
    ...text(description),
    default: programs.commands[role],
  });
  return {
    description: `What students hand in for ${title}.`,
    type: "object",
    additionalProperties: false,
    required: ["kind"],
    properties: {
      kind: { description: "A function, two programs with a solver between them, or one program.", enum: KINDS },
      file: text("function: the file's name."),
      function: { description: "function: its name.", type: "string", pattern: "^[A-Za-z_][A-Za-z0-9_]*$" },
      arguments: { description: "function: what it is given.", type: "array", items: { enum: Object.keys(values) } },
      encode: command("encode", "dimacs: the program that turns a puzzle into DIMACS, with any arguments."),
      decode: command("decode", "dimacs: the program that turns the solver's result into an answer."),
      run: command("run", "program: the program that calls the solver, with any arguments."),
      puzzle: { description: "dimacs, program: how a puzzle is written.", enum: Object.keys(programs.forms) },
      ...(programs.blank !== undefined && { blanks }),
      build: text("dimacs, program: a shell command that builds a submission, in place of make and the compilers."),
    },
  };
}

const KEYS = {
  function: ["file", "function", "arguments"],
  dimacs: ["encode", "decode", "puzzle", "blanks", "build"],
  program: ["run", "puzzle", "blanks", "build"],
};
const KINDS = Object.keys(KEYS);

/** Keys of a submission's pins, beside the problem's own name: `sudoku.encode` is a shell command. */
export function pinnedCommandSchemas({ name }: Problem): Record<string, SchemaObject> {
  const keys = [...ROLES.dimacs, ...ROLES.program, "build"];
  return Object.fromEntries(keys.map((key) => [`${name}.${key}`, text(`This submission's shell command to ${key}.`)]));
}

type Pins = Readonly<Record<string, Readonly<Record<string, string>>>>;

/** What the schema cannot say about a problem's contract and the commands pinned for it. */
export function contractComplaints(problem: Problem, contract: Contract | undefined, pins: Pins): string[] {
  const kind = contract?.kind ?? "function";
  const numbers = Object.keys(problem.values).filter((name) => name !== "grid");
  const about = (where: string, key: string, value: unknown, allowed: readonly string[]): string[] => {
    if (!allowed.includes(key)) return [`"${where}" does not go with a contract of the kind "${kind}"`];
    if (!Object.hasOwn(PATHS, key)) return [];
    const known = [...PATHS[key as Role], ...numbers];
    const unknown = [...String(value).matchAll(PLACEHOLDER)].filter(([, name = ""]) => !known.includes(name));
    return unknown.map(([word]) => `"${where}" has ${word}, but can have only {${known.join("}, {")}}`);
  };
  const prefix = `${problem.name}.`;
  return [
    ...Object.entries(contract ?? {}).flatMap(([key, value]) =>
      about(`contract.${prefix}${key}`, key, value, ["kind", ...KEYS[kind]]),
    ),
    ...Object.entries(pins).flatMap(([id, own]) =>
      Object.entries(own)
        .filter(([key]) => key.startsWith(prefix))
        .flatMap(([key, value]) => about(`pins.${id}.${key}`, key.slice(prefix.length), value, KEYS[kind])),
    ),
  ];
}
