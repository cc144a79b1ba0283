import { randomUUID } from "node:crypto";
import { availableParallelism } from "node:os";
import { dirname, isAbsolute } from "node:path";
import type { Config } from "../config/config.ts";
import { describeError } from "../files/describe-error.ts";
import { buildName, digest } from "../files/digest.ts";
import { InputError } from "../files/input-error.ts";
import { problemNamed } from "../problems/index.ts";
import { type EncoderSource, type Language, languageOf } from "../sandbox/encoder-source.ts";
import { detectIsolation, type Isolation } from "../sandbox/isolation.ts";
import { findInterpreter, type Interpreter } from "../sandbox/python/interpreter.ts";
import { outsideSolverIdentity } from "../sat/outside-solver.ts";
import { CachedEncoder } from "./cache.ts";
import { LanePool } from "./lane-pool.ts";
import { preparePython } from "./prepare-python.ts";
import type { ProgramRunner } from "./program/program-runner.ts";
import { type Ending, type Run, type Runner, type Task, unstarted } from "./run.ts";
import type { Prepared } from "./session.ts";

interface LocalOptions {
  /** The default is one for each core. */
  readonly jobs?: number;
  /** Start every lane now, while the caller reads its input, and not with its first task. */
  readonly eager?: boolean;
  /** Paths that encoders must not see, besides satgrade's own, the home folder and those that the config names. */
  readonly secrets?: readonly string[];
  /** Where what is built of programs is kept for later runs. */
  readonly cacheFolder?: string;
}

export async function openLocalRunner(config: Config, options: LocalOptions = {}): Promise<Runner> {
  const named = [
    ...(config.file ? [dirname(config.file)] : []),
    ...config.cases,
    ...Object.values(config.reference).filter((name) => isAbsolute(name)),
  ];
  const isolation = detectIsolation(config, [...named, ...(options.secrets ?? [])]);
  if (isolation.level === "runtime" && config.isolation.minimum === "runtime" && hasPrograms(config)) {
    throw new InputError({ file: config.file, message: NEEDS_BUBBLEWRAP });
  }
  return new LocalRunner(config, isolation, options);
}

const NEEDS_BUBBLEWRAP =
  'the level "runtime" cannot confine a program: install bubblewrap, or lower "isolation.minimum" to limits';

/** A worker learns of programs only with a job, and may not go down to `limits`. */
const WORKER_NEEDS_BUBBLEWRAP =
  "A worker without bubblewrap cannot confine a program: install bubblewrap on every worker, or grade without --queue.";

function hasPrograms({ contract = {} }: Config): boolean {
  return Object.values(contract).some(({ kind }) => kind !== "function");
}

class LocalRunner implements Runner {
  readonly width: number;
  readonly isolation: Runner["isolation"];
  readonly #config: Config;
  readonly #jail: Isolation;
  readonly #pool: LanePool;
  readonly #prepared = new WeakMap<EncoderSource, Promise<Prepared | Ending>>();
  readonly #cacheFolder: string | undefined;
  #interpreter: Promise<Interpreter | string> | undefined;
  #programRunner: Promise<ProgramRunner> | undefined;

  constructor(
    config: Config,
    jail: Isolation,
    { jobs: width = availableParallelism(), eager, cacheFolder }: LocalOptions,
  ) {
    this.width = width;
    // Only the runtimes of functions can be asked to confine themselves.
    this.isolation = jail.level === "runtime" && hasPrograms(config) ? "limits" : jail.level;
    this.#cacheFolder = cacheFolder;
    this.#config = config;
    this.#jail = jail;
    const { solver, limits, seed } = config;
    this.#pool = new LanePool(width, { solver, limits, seed, memoChannel: randomUUID() });
    if (eager) this.#pool.startLanes();
  }

  async run(encoder: EncoderSource, tasks: readonly Task[]): Promise<Run[]> {
    if (languageOf(encoder) === "program") {
      if (this.#jail.level === "runtime" && this.#config.isolation.minimum === "runtime") {
        return tasks.map(() => unstarted("program", { kind: "our-fault", message: WORKER_NEEDS_BUBBLEWRAP }));
      }
      const programs = await this.#programs();
      return Promise.all(tasks.map((task) => programs.run(encoder, task)));
    }
    const preparing = this.#prepared.get(encoder) ?? this.#prepare(encoder).then(withName(encoder), ourFault);
    this.#prepared.set(encoder, preparing);
    const prepared = await preparing;
    if ("kind" in prepared) return tasks.map(() => unstarted(languageOf(encoder), prepared));
    return Promise.all(tasks.map((task) => this.#pool.run(prepared, withArguments(task, encoder))));
  }

  async environment(language: Language): Promise<string> {
    const { solver, seed, limits, python } = this.#config;
    const other = language === "program" ? (await this.#programs()).identity : process.version;
    const found = language === "python" ? await this.#python() : other;
    const runtime = typeof found === "string" ? found : [found.version, found.packages, found.modules, python.packages];
    const solving = solver === "embedded" ? solver : outsideSolverIdentity(solver);
    return digest([buildName(), JSON.stringify([runtime, solving, seed, limits, this.isolation])]);
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  #python(): Promise<Interpreter | string> {
    this.#interpreter ??= findInterpreter(this.#config.python);
    return this.#interpreter;
  }

  #programs(): Promise<ProgramRunner> {
    this.#programRunner ??= Promise.all([import("./program/program-runner.ts"), this.#python()]).then(
      ([{ ProgramRunner }, python]) =>
        new ProgramRunner({
          config: this.#config,
          isolation: this.#jail,
          python,
          runTask: (prepared, task) => this.#pool.run(prepared, task),
          shelfOf: async (encoder) => (await CachedEncoder.open(encoder, this, this.#cacheFolder)).shelf,
        }),
    );
    return this.#programRunner;
  }

  async #prepare(encoder: EncoderSource): Promise<Prepared | Ending> {
    const { limits } = this.#config;
    const { problem } = encoder;
    if (languageOf(encoder) === "javascript") {
      const { launchJavaScript } = await import("../sandbox/javascript/launch.ts");
      const launch = await launchJavaScript(encoder, this.#jail, limits);
      if ("kind" in launch) return { kind: "raised", loading: true, message: launch.message, at: launch.at };
      return { problem, language: "javascript", launch, mends: {}, installed: [] };
    }
    const interpreter = await this.#python();
    if (typeof interpreter === "string") return { kind: "our-fault", message: interpreter };
    return preparePython(encoder, interpreter, this.#jail, this.#config);
  }
}

function withName({ contract }: EncoderSource): (prepared: Prepared | Ending) => Prepared | Ending {
  const functionName = contract?.kind === "function" ? contract.function : undefined;
  return (prepared) => ("kind" in prepared ? prepared : { ...prepared, functionName });
}

function withArguments(task: Task, { problem, contract }: EncoderSource): Task {
  if (contract?.kind !== "function" || !contract.arguments) return task;
  const { values } = problemNamed(problem);
  return { ...task, arguments: contract.arguments.map((name) => values[name]?.(task.puzzle)) };
}

function ourFault(error: unknown): Ending {
  return { kind: "our-fault", message: `satgrade failed: ${describeError(error)}` };
}
