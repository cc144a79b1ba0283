import { join } from "node:path";
import type { Settings } from "../../harness/config/config.ts";
import { writeWhole } from "../../harness/files/write-whole.ts";
import { PROBLEMS } from "../../harness/problems/index.ts";
import { makeClass } from "../class/make-class.ts";
import { type Finished, satgrade } from "./measure.ts";

export interface Setup {
  /** An empty folder of the section's own. */
  readonly folder: string;
  readonly python: string;
  readonly size: number;
  readonly runs: number;
  readonly seed: number;
  readonly problem?: string;
  readonly oneCore?: boolean;
}

/** A generated class, and the command that grades it on the shipped bank. */
export class Course {
  readonly submissions: string;
  readonly out: string;
  readonly #setup: Setup;

  constructor(setup: Setup, size = setup.size, easyAt?: string) {
    this.#setup = setup;
    this.submissions = join(setup.folder, `class-${size}${easyAt ?? ""}`);
    this.out = join(setup.folder, `reports-${size}${easyAt ?? ""}`);
    makeClass(this.submissions, size, setup.seed, easyAt);
  }

  /** Scores alone. */
  grade(settings: Settings, ...flags: string[]): Promise<Finished> {
    return this.gradeAndSearch(settings, "--no-diagnose", ...flags);
  }

  gradeAndSearch(settings: Settings, ...flags: string[]): Promise<Finished> {
    const config = join(this.#setup.folder, "config.json");
    writeWhole(config, JSON.stringify({ python: { interpreter: this.#setup.python }, ...settings }));
    return satgrade("grade", this.submissions, "--config", config, "--out", this.out, ...flags);
  }
}

export function onlyProblem(name: string): Settings {
  return { rubric: Object.fromEntries(PROBLEMS.map((problem) => [problem.name, problem.name === name ? 100 : 0])) };
}
