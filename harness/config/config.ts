import type { FeedbackLevel, IsolationLevel } from "../results/results.ts";
import type { Contract } from "./contract.ts";
import type { PolicySettings } from "./policy.ts";

/** Each holds for one case. */
export interface Limits {
  readonly cpuSeconds: number;
  /** Time spent asleep or blocked. Waiting for a busy processor or for the solver does not count. */
  readonly wallSeconds: number;
  readonly memoryMiB: number;
  readonly clauses: number;
  readonly processes: number;
  readonly outputMiB: number;
  /** The embedded solver's budget for each solve. */
  readonly conflicts: number;
  readonly solves: number;
  /** The solver's time over all solves. It backs up `conflicts`, and is an outside solver's whole budget. */
  readonly solverSeconds: number;
}

/** A config file with every default filled in and every path made absolute. */
export interface Config extends PolicySettings {
  /** Absent when only defaults apply. */
  readonly file?: string;
  readonly title: string;
  /** Case files and folders; none means the shipped bank. */
  readonly cases: readonly string[];
  /** By problem name: how many puzzles to choose, by the seed, from each file that has more. */
  readonly sample?: Readonly<Record<string, number>>;
  /** Where an expected-output file disagrees with the oracle, warn and go on rather than stop. */
  readonly preferOracle: boolean;
  /** By problem name. */
  readonly bounds: Readonly<Record<string, object>>;
  /** By problem name: what students hand in. The default is a function. */
  readonly contract?: Readonly<Record<string, Contract>>;
  /** Points by problem name. A problem with 0 points is not graded. */
  readonly rubric: Readonly<Record<string, number>>;
  /** By problem name: a shipped encoder's name, or an encoder file. */
  readonly reference: Readonly<Record<string, string>>;
  readonly limits: Limits;
  /** `embedded`, `minisat`, or a program with competition output. */
  readonly solver: string;
  readonly seed: number;
  readonly python: { readonly interpreter?: string; readonly packages: readonly string[] };
  readonly isolation: {
    /** Refuse to run below this level. */
    readonly minimum: IsolationLevel;
    /** Use no level above this one. */
    readonly maximum: IsolationLevel;
    /** Run encoders as this account. Needs root. */
    readonly user?: string;
  };
  /** By submission id, then problem name: the file to grade. Under a key such as `sudoku.encode`: a command. */
  readonly pins: Readonly<Record<string, Readonly<Record<string, string>>>>;
  readonly overrides?: string;
  /** How much of a finding students are told. */
  readonly feedback: FeedbackLevel;
  /** How many generated puzzles `grade` may spend on each encoder that lost points. */
  readonly diagnosisPuzzles: number;
}

type Optional<T> = { readonly [Key in keyof T]?: T[Key] };

/** What a config file may say. */
export interface Settings extends Optional<Omit<Config, "file" | "limits" | "python" | "isolation">> {
  readonly formatVersion?: 1;
  readonly limits?: Optional<Limits>;
  readonly python?: Optional<Config["python"]>;
  readonly isolation?: Optional<Config["isolation"]>;
}
