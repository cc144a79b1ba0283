import type { SchemaObject } from "ajv";
import { PROBLEMS } from "../problems/index.ts";
import type { Problem } from "../problems/problem.ts";
import { FEEDBACK_LEVELS, ISOLATION_LEVELS } from "../results/results.ts";
import { contractSchema, pinnedCommandSchemas } from "./contract.ts";
import { DEFAULT_DIAGNOSIS_PUZZLES, DEFAULT_LIMITS, DEFAULT_PACKAGES } from "./defaults.ts";
import { POLICY_SCHEMAS } from "./policy.ts";
import { SAMPLE_SIZE_SCHEMA } from "./sample.ts";

export const CONFIG_FILE_NAME = "satgrade.config.json";

const NAME = "[A-Za-z0-9][A-Za-z0-9._-]*";
const VERSION = " *(===?|[~!<>]=|[<>]) *[A-Za-z0-9.*+!_-]+";
/** As pip takes it, with extras and versions, but no address or option. */
const REQUIREMENT = `^${NAME}( *\\[ *${NAME}( *, *${NAME})* *\\])?(${VERSION}( *,${VERSION})*)?$`;

const text = (description: string): SchemaObject => ({ description, type: "string", minLength: 1 });

function object(description: string, properties: Record<string, SchemaObject>): SchemaObject {
  return { description, type: "object", additionalProperties: false, properties };
}

function byProblem(description: string, schemaFor: (problem: Problem) => SchemaObject): SchemaObject {
  return object(description, Object.fromEntries(PROBLEMS.map((problem) => [problem.name, schemaFor(problem)])));
}

function limit(key: keyof typeof DEFAULT_LIMITS, description: string, minimum?: number): SchemaObject {
  const range = minimum === undefined ? { type: "number", exclusiveMinimum: 0 } : { type: "integer", minimum };
  return { description, ...range, maximum: 100_000_000, default: DEFAULT_LIMITS[key] };
}

/** Built from the list of problems. schemas/config.schema.json is a copy for editors, which a test keeps current. */
export const CONFIG_SCHEMA: SchemaObject = {
  $schema: "http://json-schema.org/draft-07/schema#",
  title: "satgrade config",
  ...object("A course's settings. Paths count from this file's folder.", {
    $schema: text("Where an editor finds this schema."),
    formatVersion: { description: "The version of this file's format.", const: 1 },
    title: text("The assignment's name, as the pages show it."),
    cases: {
      description: "Bank folders and case files. With none, the shipped bank applies.",
      type: "array",
      items: text("A file or folder."),
    },
    sample: byProblem(
      "How many puzzles to choose, by the seed, from each file that has more.",
      () => SAMPLE_SIZE_SCHEMA,
    ),
    preferOracle: {
      description: "Where an expected-output file disagrees with the oracle, warn and go on rather than stop.",
      type: "boolean",
      default: false,
    },
    bounds: byProblem("The puzzles that the assignment promises.", (problem) =>
      object(`${problem.title} bounds.`, { ...problem.boundsSchema }),
    ),
    contract: byProblem("What students hand in. The default is a function.", contractSchema),
    rubric: byProblem("Points by problem. A problem with 0 points is not graded.", (problem) => ({
      type: "number",
      minimum: 0,
      default: problem.defaultPoints,
    })),
    reference: byProblem("The encoder that must agree with the bank, and that pages compare with.", (problem) => ({
      ...text("A shipped encoder's name, or an encoder file."),
      default: problem.defaultReference,
    })),
    limits: object("Each holds for one case.", {
      cpuSeconds: limit("cpuSeconds", "The encoder's CPU time. Solving does not count."),
      wallSeconds: {
        description: "Time spent asleep or blocked. The default is cpuSeconds + 2.",
        type: "number",
        exclusiveMinimum: 0,
      },
      memoryMiB: limit("memoryMiB", "Memory of the encoder's processes, and separately of the solver.", 32),
      clauses: limit("clauses", "Clauses in one formula.", 1),
      processes: limit("processes", "The encoder's processes at one time.", 1),
      outputMiB: limit("outputMiB", "Printed output. Only its first and last 2 KiB are kept."),
      conflicts: limit("conflicts", "The embedded solver's budget for each solve.", 1),
      solves: limit("solves", "Calls of the solver.", 1),
      solverSeconds: limit("solverSeconds", "The solver's time over all solves."),
    }),
    solver: { ...text("embedded, minisat, or a program with competition output."), default: "embedded" },
    seed: {
      description: "The seed of the embedded solver, and of sample.",
      type: "integer",
      minimum: 0,
      maximum: 2e9,
      default: 0,
    },
    python: object("How Python submissions run.", {
      interpreter: { ...text("A command or path, such as a virtual environment's bin/python."), default: "python3" },
      packages: {
        description:
          "Packages that students may use, as pip takes them. If one is needed and not installed, the result is not-graded.",
        type: "array",
        items: { type: "string", pattern: REQUIREMENT },
        default: DEFAULT_PACKAGES,
      },
    }),
    isolation: object("How encoders are kept from the machine.", {
      minimum: { description: "Refuse to run below this level.", enum: ISOLATION_LEVELS, default: "limits" },
      maximum: { description: "Use no level above this one.", enum: ISOLATION_LEVELS, default: "bubblewrap" },
      user: text("Run encoders as this account. satgrade itself must run as root."),
    }),
    pins: {
      description: "By submission id: the file to grade or the commands to run, where satgrade will not guess.",
      type: "object",
      additionalProperties: object("By problem.", {
        ...byProblem("", () => text("A path inside the submission.")).properties,
        ...Object.assign({}, ...PROBLEMS.map(pinnedCommandSchemas)),
      }),
    },
    feedback: {
      description:
        "How much of a finding students are told: none of it, its puzzle, the wrong rule too, or the line too.",
      enum: FEEDBACK_LEVELS,
      default: "line",
    },
    overrides: text("A CSV file of marks and appeals. The default is overrides.csv beside this file, if there is one."),
    ...POLICY_SCHEMAS,
    diagnosisPuzzles: {
      description: "How many puzzles grade may spend on finding the faults of each encoder that lost points.",
      type: "integer",
      minimum: 0,
      default: DEFAULT_DIAGNOSIS_PUZZLES,
    },
  }),
};
