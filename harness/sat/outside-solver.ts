import { createHash } from "node:crypto";
import { accessSync, constants, readFileSync, statSync } from "node:fs";
import { constants as system } from "node:os";
import { basename, delimiter, resolve } from "node:path";
import { describeError } from "../files/describe-error.ts";
import { type BackEnd, type Decision, SolverFault } from "./back-end.ts";
import { runSolver, type SolverExit } from "./solver-process.ts";

/** How a family of solvers is called, and where it puts its answer. */
interface Dialect {
  argumentsFor(formulaFile: string, resultFile: string): string[];
  /** `literals` is the model as printed, with its closing 0. Undefined if the solver did not decide. */
  claimIn(exit: SolverExit): { satisfiable: boolean; literals: string } | undefined;
  /** Whether it caught the signal of the CPU limit, and stopped. */
  wasInterrupted(exit: SolverExit): boolean;
  ranOutOfMemory(exit: SolverExit): boolean;
}

const COMPETITION: Dialect = {
  argumentsFor: (formulaFile) => [formulaFile],
  claimIn({ stdout }) {
    const claims = new Set(Array.from(stdout.matchAll(/^s[ \t]+((?:UN)?SATISFIABLE)\b/gm), ([, claim]) => claim));
    if (claims.size === 0) return undefined;
    if (claims.size > 1) throw new Error("it said both SATISFIABLE and UNSATISFIABLE");
    const literals = Array.from(stdout.matchAll(/^v[ \t](.*)/gm), ([, line]) => line).join(" ");
    return { satisfiable: claims.has("SATISFIABLE"), literals };
  },
  // A solver may also say this for reasons of its own, so it counts only once much of the time has gone.
  wasInterrupted: ({ stdout, timeUsed }) => /^s[ \t]+(UNKNOWN|INDETERMINATE)\b/m.test(stdout) && timeUsed >= 0.5,
  ranOutOfMemory: ({ stderr }) => /bad_alloc|out.?of.?memory|cannot allocate|MemoryError/i.test(stderr),
};

const MINISAT: Dialect = {
  argumentsFor: (formulaFile, resultFile) => ["-verb=0", formulaFile, resultFile],
  claimIn({ result }) {
    const [, claim, literals = ""] = /^(SAT|UNSAT)\b(.*)/s.exec(result) ?? [];
    return claim === undefined ? undefined : { satisfiable: claim === "SAT", literals };
  },
  wasInterrupted: ({ result, stdout }) => result.startsWith("INDET") || stdout.includes("*** INTERRUPTED ***"),
  ranOutOfMemory: (exit) =>
    (exit.result === "" && /^INDETERMINATE/m.test(exit.stdout)) || COMPETITION.ranOutOfMemory(exit),
};

/** MiniSat, or any program that takes a DIMACS file and prints competition output, by its name on PATH or its path. */
export function outsideSolver(name: string): BackEnd {
  const dialect = /^minisat(2|_\w+)?$/.test(basename(name)) ? MINISAT : COMPETITION;
  return {
    async decide(formula, budget) {
      const program = findSolver(name);
      try {
        return decisionIn(await runSolver(program, dialect.argumentsFor, formula, budget), dialect, formula.variables);
      } catch (error) {
        throw new SolverFault(`The solver ${name} failed: ${describeError(error)}.`);
      }
    },
  };
}

/** Changes when the program's file does. */
export function outsideSolverIdentity(name: string): string {
  try {
    return `${basename(name)} ${createHash("sha256")
      .update(readFileSync(findSolver(name)))
      .digest("hex")}`;
  } catch {
    return `${basename(name)} unreadable`;
  }
}

/** The solver's full path. Throws SolverFault, with the way to mend it, if there is no such program. */
export function findSolver(name: string): string {
  const isPath = name.includes("/");
  const folders = isPath ? ["."] : (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const program = folders.map((folder) => resolve(folder, name)).find(isProgram);
  if (program !== undefined) return program;
  const cause = isPath ? "is not an executable file" : "is not on PATH";
  const command = ["minisat", "cadical", "picosat"].includes(name) ? ` (Debian: apt install ${name})` : "";
  throw new SolverFault(`The solver ${name} ${cause}. Install it${command}, or use --solver embedded.`);
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A claim counts only with the exit status that goes with it, or with 0, which wrapper scripts often give. */
function decisionIn(exit: SolverExit, dialect: Dialect, variables: number): Decision {
  const claim = dialect.claimIn(exit);
  if (claim && [0, claim.satisfiable ? 10 : 20].includes(exit.status)) {
    if (!claim.satisfiable) return { status: "unsatisfiable" };
    return { status: "satisfiable", values: valuesIn(claim.literals, variables) };
  }
  const signal = Object.entries(system.signals).find(([, number]) => number === exit.status - 128)?.[0];
  // The kernel counts for the limit by sampling, so on a busy machine it can strike well before `timeUsed` reaches 1.
  if (signal === "SIGXCPU" || dialect.wasInterrupted(exit) || exit.timeUsed >= 1) {
    return { status: "gave-up", limit: "seconds" };
  }
  if (dialect.ranOutOfMemory(exit)) return { status: "gave-up", limit: "memory" };
  const ending = signal ? `it died of ${signal}` : `it exited with status ${exit.status}`;
  const lastWords = exit.stderr.trim().split("\n").at(-1)?.slice(0, 200);
  throw new Error(
    `${ending} ${claim ? "after its answer" : "and gave no answer"}${lastWords ? ` (${lastWords})` : ""}`,
  );
}

/** A variable that the solver leaves out is false. */
function valuesIn(literals: string, variables: number): Uint8Array {
  const tokens = literals.trim().split(/\s+/);
  if (tokens.pop() !== "0") throw new Error("it said satisfiable, but its model is missing or cut short");
  const values = new Uint8Array(variables + 1);
  for (const token of tokens) {
    if (!/^-?[1-9]\d*$/.test(token) || Math.abs(Number(token)) > variables) {
      throw new Error(`its model holds "${token.slice(0, 20)}", which is no literal of the formula`);
    }
    if (Number(token) > 0) values[Number(token)] = 1;
  }
  return values;
}
