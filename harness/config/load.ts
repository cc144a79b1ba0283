import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../files/input-error.ts";
import { readJson, schemaComplaints } from "../files/read-json.ts";
import { PROBLEMS } from "../problems/index.ts";
import type { Problem } from "../problems/problem.ts";
import { ISOLATION_LEVELS } from "../results/results.ts";
import type { Config, Settings } from "./config.ts";
import { contractComplaints } from "./contract.ts";
import { DEFAULT_DIAGNOSIS_PUZZLES, DEFAULT_LIMITS, DEFAULT_PACKAGES } from "./defaults.ts";
import { policyComplaints, policySettings } from "./policy.ts";
import { CONFIG_FILE_NAME, CONFIG_SCHEMA } from "./schema.ts";

/**
 * Flags over the config over the defaults. `source` is a file, or the settings themselves; without one, the config file
 * in the current folder applies, if there is one.
 */
export function loadConfig(source?: string | Settings, flags: Settings = {}): Config {
  const given = source ?? (existsSync(CONFIG_FILE_NAME) ? CONFIG_FILE_NAME : {});
  const file = typeof given === "string" ? given : undefined;
  const folder = resolve(dirname(file ?? "."));
  const own = anchored(typeof given === "string" ? readJson<Settings>(given, CONFIG_SCHEMA) : checked(given), folder);
  const over = anchored(checked(flags), process.cwd());
  const settings = { ...own, ...over };
  const limits = { ...DEFAULT_LIMITS, ...own.limits, ...over.limits };
  const overrides = resolve(folder, "overrides.csv");
  const config: Config = {
    file: file && resolve(file),
    title: settings.title ?? "SAT encodings",
    cases: settings.cases ?? [],
    sample: settings.sample,
    preferOracle: settings.preferOracle ?? false,
    bounds: byProblem(({ name, defaultBounds }) => ({
      ...defaultBounds,
      ...own.bounds?.[name],
      ...over.bounds?.[name],
    })),
    contract: settings.contract,
    rubric: { ...byProblem((problem) => problem.defaultPoints), ...own.rubric, ...over.rubric },
    reference: { ...byProblem((problem) => problem.defaultReference), ...own.reference, ...over.reference },
    limits: { wallSeconds: limits.cpuSeconds + 2, ...limits },
    solver: settings.solver ?? "embedded",
    seed: settings.seed ?? 0,
    python: { packages: DEFAULT_PACKAGES, ...own.python, ...over.python },
    isolation: { minimum: "limits", maximum: "bubblewrap", ...own.isolation, ...over.isolation },
    pins: settings.pins ?? {},
    overrides: settings.overrides ?? (existsSync(overrides) ? overrides : undefined),
    feedback: settings.feedback ?? "line",
    ...policySettings(settings, folder),
    diagnosisPuzzles: settings.diagnosisPuzzles ?? DEFAULT_DIAGNOSIS_PUZZLES,
  };
  const contradictions = [...contradictionsIn(config), ...policyComplaints(config)];
  if (contradictions.length > 0) throw new InputError(contradictions.map((message) => ({ file, message })));
  return config;
}

function byProblem<T>(valueFor: (problem: Problem) => T): Record<string, T> {
  return Object.fromEntries(PROBLEMS.map((problem) => [problem.name, valueFor(problem)]));
}

function checked(settings: Settings): Settings {
  // Compiling the schema is a good part of a short run.
  const complaints = JSON.stringify(settings) === "{}" ? [] : schemaComplaints(settings, CONFIG_SCHEMA);
  if (complaints.length > 0) throw new InputError(complaints);
  return settings;
}

/** Makes paths absolute, leaves bare names alone, and drops undefined keys so that they hide no default. */
function anchored(settings: Settings, folder: string): Settings {
  const path = (text: string): string => resolve(folder, text.replaceAll("\\", "/"));
  const program = (text?: string): string | undefined => (text && /[/\\]/.test(text) ? path(text) : text);
  const encoders = Object.entries(settings.reference ?? {});
  const result: Settings = {
    ...settings,
    cases: settings.cases?.map(path),
    overrides: settings.overrides && path(settings.overrides),
    solver: program(settings.solver),
    python: { ...settings.python, interpreter: program(settings.python?.interpreter) },
    reference: Object.fromEntries(encoders.map(([name, text]) => [name, /[./\\]/.test(text) ? path(text) : text])),
  };
  return JSON.parse(JSON.stringify(result));
}

function contradictionsIn({ bounds, rubric, isolation, contract, pins }: Config): string[] {
  const found = PROBLEMS.flatMap((problem) => contractComplaints(problem, contract?.[problem.name], pins));
  for (const [problem, keys] of Object.entries(bounds)) {
    const values: Record<string, unknown> = { ...keys };
    for (const low of Object.keys(values).filter((key) => key.startsWith("min"))) {
      const high = low.replace("min", "max");
      if (Number(values[low]) > Number(values[high])) found.push(`"bounds.${problem}.${low}" is above "${high}"`);
    }
  }
  if (Object.values(rubric).every((points) => points === 0)) found.push('"rubric" gives no points to any problem');
  if (ISOLATION_LEVELS.indexOf(isolation.minimum) > ISOLATION_LEVELS.indexOf(isolation.maximum)) {
    found.push('"isolation.minimum" is above "isolation.maximum"');
  }
  return found;
}
