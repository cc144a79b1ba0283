import { stripVTControlCharacters } from "node:util";

type Form<Puzzle> = { write(puzzle: Puzzle, blank: string): string }["write"];

/** How a problem's puzzles and answers look to programs, which know only text. */
export interface ProgramText<Puzzle> {
  /** The stated commands of a course that states none. */
  readonly commands: { readonly encode: string; readonly decode: string; readonly run: string };
  /** By the config's name for it, each way to write a puzzle. The first is the default. */
  readonly forms: Readonly<Record<string, Form<Puzzle>>>;
  /** The default mark, where puzzles have empty cells. */
  readonly blank?: string;
  /** What an answer looks like, to end the sentence "It printed no ...". */
  readonly answerForm: string;
  /** The answer in what a program printed, as a value for the judge. Undefined if there is none. */
  answerIn(puzzle: Puzzle, printed: string): unknown;
  /** Whether a glance shows that there is no solution, so that an encoder may well refuse to write a formula. */
  isPlainlyUnsolvable(puzzle: Puzzle): boolean;
  /**
   * Solvable puzzles that any encoder should manage, to find out how a program is called: two of each size, with
   * different answers. The commonest size is first.
   */
  readonly easy: readonly (readonly [Puzzle, Puzzle])[];
}

/** Without the codes for colours, which have digits and letters in them. */
export function linesIn(printed: string): string[] {
  return stripVTControlCharacters(printed).split(/\r\n?|\n/);
}
