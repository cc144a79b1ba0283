import { LRUCache } from "lru-cache";
import type { Config } from "../../config/config.ts";
import { blankFor, type ProgramTerms } from "../../config/contract.ts";
import { describeError } from "../../files/describe-error.ts";
import { MIB } from "../../files/read-text.ts";
import { problemNamed } from "../../problems/index.ts";
import { digestOf, type EncoderSource, type Files, listFiles } from "../../sandbox/encoder-source.ts";
import type { Isolation } from "../../sandbox/isolation.ts";
import type { Report } from "../../sandbox/program/call.ts";
import { launchPrograms } from "../../sandbox/program/launch.ts";
import { findTools, type Tools } from "../../sandbox/program/tools.ts";
import { type Interpreter, moduleOf } from "../../sandbox/python/interpreter.ts";
import type { Shelf } from "../cache.ts";
import { type Run, type Task, unstarted } from "../run.ts";
import type { Prepared } from "../session.ts";
import { build, withoutStaleBinaries } from "./build.ts";
import { endingOf } from "./ending.ts";
import { dimacsLines } from "./read-report.ts";
import { callOn, type Settled, settle } from "./settle.ts";
import { type Stage, stageOn } from "./stage.ts";

interface Machine {
  readonly config: Config;
  readonly isolation: Isolation;
  readonly python: Interpreter | string;
  runTask(prepared: Prepared, task: Task): Promise<Run>;
  shelfOf(encoder: EncoderSource): Promise<Shelf>;
}

/** All that is found out once for a submission, as the cache keeps it. */
interface Readied {
  readonly products: readonly (readonly [string, string])[];
  readonly settled: Settled;
}

const KEPT_BYTES = 128 * MIB;
const LARGEST_SHELVED = 8 * MIB;

/** Runs the encoders of the contracts `dimacs` and `program`, on a local runner's lanes. */
export class ProgramRunner {
  readonly #machine: Machine;
  readonly #tools: Tools;
  readonly #ready = new WeakMap<EncoderSource, Promise<(task: Task) => Promise<Run>>>();
  /** The search for faults reads a submission afresh, and must not build it again. */
  readonly #readied = new LRUCache<string, Readied>({ maxSize: KEPT_BYTES, sizeCalculation: sizeOf });
  #lastInLine: Promise<unknown> = Promise.resolve();

  constructor(machine: Machine) {
    this.#machine = machine;
    const { python, isolation } = machine;
    this.#tools = findTools(typeof python === "string" ? undefined : python, isolation);
  }

  get identity(): string {
    return this.#tools.identity;
  }

  async run(encoder: EncoderSource, task: Task): Promise<Run> {
    try {
      const ready = this.#ready.get(encoder) ?? this.#makeReady(encoder);
      this.#ready.set(encoder, ready);
      return await (await ready)(task);
    } catch (error) {
      return unstarted("program", { kind: "our-fault", message: `satgrade failed: ${describeError(error)}` });
    }
  }

  async #makeReady(encoder: EncoderSource): Promise<(task: Task) => Promise<Run>> {
    const { config, isolation, shelfOf } = this.#machine;
    const problem = problemNamed(encoder.problem);
    const terms = encoder.contract as ProgramTerms;
    const stageFor = (files: Files, made: ReadonlySet<string>): Stage => this.#stage(encoder, files, made);
    let warm: Stage | undefined;
    const find = async (): Promise<Readied> => {
      const built = await build(encoder.files, terms, stageFor, config.limits);
      warm = stageFor(built.files, built.made);
      const settled = await settle({ problem, terms, stage: warm }, built, {
        tools: this.#tools,
        level: isolation.level,
      });
      return { settled, products: listFiles(new Map([...built.files].filter(([path]) => built.made.has(path)))) };
    };
    const isLasting = (found: Readied): boolean =>
      !("failure" in found.settled && found.settled.failure.ending.kind === "our-fault") &&
      sizeOf(found) < LARGEST_SHELVED;
    const key = digestOf(encoder);
    const readied = this.#readied.get(key) ?? (await (await shelfOf(encoder)).remember("build", find, isLasting));
    this.#readied.set(key, readied);

    const { settled, products } = readied;
    const flags = settled.flags.length > 0 ? settled.flags : undefined;
    if ("failure" in settled) {
      const { ending, output } = settled.failure;
      return async () => ({ ...unstarted("program", ending), output, flags });
    }
    const files = withoutStaleBinaries(encoder.files, terms);
    for (const [path, data] of products) files.set(path, Buffer.from(data, "base64"));
    const stage = warm ?? stageFor(files, new Set(products.map(([path]) => path)));
    return async (task) => {
      const { run, report } = await callOn({ problem, terms, stage }, settled.ways, task);
      const blank =
        terms.blanks.length > 1 ? `[Empty cells were written as ${blankFor(terms, task.puzzle, task.turn)}]\n` : "";
      const told = { ...run, flags, output: blank + run.output };
      if (!report) return told;
      const ending = endingOf({ problem, terms, files: encoder.files, ...settled }, task.puzzle, report);
      return { ...told, ending, lacking: this.#lacking(report), trace: withLines(run, report) };
    };
  }

  #stage({ problem }: EncoderSource, files: Files, made: ReadonlySet<string>): Stage {
    const { config, isolation, runTask } = this.#machine;
    const launch = launchPrograms(files, made, this.#tools, isolation);
    const prepared: Prepared = { problem, language: "program", launch, mends: {}, installed: [] };
    // Only bubblewrap gives each guest a /tmp of its own. Without it, two runs would write over each other's formula.
    const takesTurns =
      isolation.level !== "bubblewrap" && [...files.values()].some((bytes) => Buffer.from(bytes).includes("/tmp"));
    return stageOn((task) => {
      if (!takesTurns) return runTask(prepared, task);
      const run = this.#lastInLine.then(() => runTask(prepared, task));
      this.#lastInLine = run;
      return run;
    }, config.limits);
  }

  /** How to mend it, if a program asked for a Python package that the course allows and this machine lacks. */
  #lacking({ steps }: Report): string | undefined {
    const { python, config } = this.#machine;
    const asked = steps.map(({ errors }) => /^ModuleNotFoundError: No module named '(\w+)'/m.exec(errors)?.[1]);
    const installed = typeof python === "string" ? [] : python.modules;
    const name = config.python.packages.find(
      (each) => asked.includes(moduleOf(each)) && !installed.includes(moduleOf(each)),
    );
    return (
      name &&
      `The package ${name} is allowed, but is not installed: run ${config.python.interpreter ?? "python3"} -m pip install ${name}`
    );
  }
}

function sizeOf({ products }: Readied): number {
  return products.reduce((sum, [, data]) => sum + data.length, 4096);
}

function withLines({ trace }: Run, { formulas }: Report): Run["trace"] {
  const solve = trace?.solve;
  const formula = solve && formulas.filter(({ satisfiable }) => satisfiable !== undefined)[solve.index];
  if (!trace || !solve || !formula) return trace;
  return { ...trace, solve: { ...solve, siteOf: [], dimacsLines: dimacsLines(formula, solve.clauses.length) } };
}
