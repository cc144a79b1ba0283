import { readFileSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute } from "node:path";
import { SHIPPED_BANK } from "../bank/load.ts";
import { MANIFEST_FILE_NAME } from "../bank/manifest.ts";
import type { Config, Settings } from "../config/config.ts";
import { policyOf } from "../config/policy.ts";
import { CONFIG_FILE_NAME } from "../config/schema.ts";
import { InputError } from "../files/input-error.ts";
import { loadEncoder } from "../grading/reference.ts";
import { PROBLEMS } from "../problems/index.ts";
import { languageOf } from "../sandbox/encoder-source.ts";
import { asset, type Bundle, jsonText, readFolder, under } from "./bundle.ts";
import { trialsFor } from "./gradescope-trials.ts";
import { sharedSettings } from "./shared-settings.ts";
import { satgradeTarball } from "./tarball.ts";

/** What the assignment's container is set to on Gradescope. */
export interface Container {
  readonly memoryMiB: number;
  readonly minutes: number;
}

/** Left for satgrade itself and its solver. */
const OWN_MEMORY_MIB = 320;
/** Grading stops this long before the platform would; half of it is for writing the results. */
const MARGIN_SECONDS = 60;
const UBUNTU_SOLVERS = ["minisat", "cadical"];
const UBUNTU_COMPILERS = ["build-essential", "default-jdk-headless"];

export function caseMemory(config: Config, container: Container): number {
  return Math.min(config.limits.memoryMiB, container.memoryMiB - OWN_MEMORY_MIB);
}

/**
 * The files of an autograder zip. Pins and overrides stay behind, since they name submissions, and so do manual parts,
 * since nobody could fill them in there. Gradescope has its own means for both.
 */
export async function autograderFor(config: Config, container: Container): Promise<Bundle> {
  const solver = basename(config.solver);
  if (solver !== "embedded" && !UBUNTU_SOLVERS.includes(solver)) {
    const message = `the autograder cannot install the solver ${solver}; use embedded, ${UBUNTU_SOLVERS.join(" or ")}`;
    throw new InputError({ file: config.file, message });
  }
  const cases = casesOf(config);
  const references = await referencesOf(config);
  const kinds = PROBLEMS.filter(({ name }) => (config.rubric[name] ?? 0) > 0).map(
    ({ name }) => config.contract?.[name]?.kind ?? "function",
  );
  const compiles = kinds.some((kind) => kind !== "function");
  const machine: Settings = {
    solver,
    limits: { ...config.limits, memoryMiB: caseMemory(config, container) },
    python: { packages: config.python.packages, interpreter: "../tools/python/bin/python" },
    isolation: { user: "nobody" },
  };
  const settings: Settings = {
    ...sharedSettings(config),
    ...policyOf({ late: config.late, hold: config.hold }),
    ...machine,
    cases: cases.paths,
    sample: config.sample,
    preferOracle: config.preferOracle,
    reference: references.names,
    diagnosisPuzzles: config.diagnosisPuzzles,
  };
  const timing = { deadline: 60 * container.minutes - MARGIN_SECONDS, grace: MARGIN_SECONDS / 2 };
  return {
    "setup.sh": asset("course/templates/gradescope/setup.sh"),
    run_autograder: asset("course/templates/gradescope/run_autograder.hbs", timing),
    "grade.mjs": asset("course/templates/gradescope/grade.mjs"),
    "satgrade.tgz": satgradeTarball({ withReference: true }),
    "requirements.txt": linesOf(requirementsOf(config.python.packages, kinds.includes("function"))),
    "apt-packages.txt": linesOf([...(solver === "embedded" ? [] : [solver]), ...(compiles ? UBUNTU_COMPILERS : [])]),
    ...under("trials", trialsFor(machine, compiles)),
    [CONFIG_FILE_NAME]: jsonText(settings),
    ...cases.files,
    ...references.files,
  };
}

const linesOf = (names: readonly string[]): string => names.map((name) => `${name}\n`).join("");

/** A function is tried under real PySAT before it loses a case, whether or not the course promises that package. */
function requirementsOf(packages: readonly string[], takesFunctions: boolean): readonly string[] {
  const named = packages.some((name) => /^python[-_.]sat(?![\w.-])/i.test(name));
  return takesFunctions && !named ? [...packages, "python-sat"] : packages;
}

/** Each path keeps its last name, so that cases keep their ids. */
function casesOf(config: Config): { paths: string[]; files: Bundle } {
  const files: Bundle = {};
  const paths = (config.cases.length > 0 ? config.cases : [SHIPPED_BANK]).map((given, index) => {
    const source = basename(given) === MANIFEST_FILE_NAME ? dirname(given) : given;
    const path = `cases/${index + 1}/${basename(source)}`;
    Object.assign(
      files,
      statSync(source).isDirectory() ? under(path, readFolder(source)) : { [path]: readFileSync(source) },
    );
    return path;
  });
  return { paths, files };
}

async function referencesOf(config: Config): Promise<{ names: Record<string, string>; files: Bundle }> {
  const names = { ...config.reference };
  const files: Bundle = {};
  for (const problem of PROBLEMS) {
    const own = names[problem.name] ?? "";
    if (!isAbsolute(own)) continue;
    const encoder = await loadEncoder(problem, own, config);
    const folder = `reference/${problem.name}`;
    for (const [path, bytes] of encoder.files) files[`${folder}/${path}`] = Buffer.from(bytes);
    // Programs that were named by their folder are several files, of which no one is the whole.
    const isWhole = languageOf(encoder) !== "program" || basename(own) === encoder.entry;
    names[problem.name] = isWhole ? `${folder}/${encoder.entry}` : folder;
  }
  return { names, files };
}
