import { counted } from "../problems/quote.ts";
import type { HorizonTried } from "../single-puzzle/solution.ts";
import type { Solved } from "../single-puzzle/solve-one.ts";
import { table } from "./terminal.ts";

const count = (value: number | null): string => value?.toLocaleString("en-US") ?? "-";
const amount = (value: number | null, noun: string): string => `${count(value)} ${noun}${value === 1 ? "" : "s"}`;
const time = (seconds: number): string => `${seconds.toFixed(seconds < 1 ? 3 : 2)} s`;

export function horizonLine({ title, encoder, horizon, outcome, length, seconds }: HorizonTried): string {
  const found = length === undefined ? "no plan" : `a plan of ${counted(length, "move")}`;
  const result = { solved: found, "no-solution": found, "gave-up": "gave up", failed: "failed" }[outcome];
  return `  ${title}, ${encoder}, horizon ${horizon}: ${result} (${time(seconds)})`;
}

/** The outcome in a few words. */
export function headline({ job, solution, answer }: Solved): string {
  const { outcome, horizon, shortest, solvable } = solution;
  if (solvable) {
    const length = job.problem.horizon?.lengthOf(answer);
    if (length === undefined) return "solved";
    const proof = shortest === undefined ? "" : shortest ? ", the shortest" : ", not shown to be the shortest";
    return `solved in ${counted(length, "move")}${proof}`;
  }
  if (outcome !== "no-solution") return outcome === "failed" ? "failed" : "gave up";
  const none = horizon === undefined ? "no solution" : `no solution within ${counted(horizon, "move")}`;
  return solution.reason ? `${none}, says the encoder` : none;
}

/** The outcome, the answer, and the formula's figures. */
export function report(solved: Solved, asActions: boolean): string {
  const { job, solution, puzzle, answer } = solved;
  const { variables, clauses, horizon, shortest, seconds } = solution;
  const lines = [
    `${solution.title}: ${headline(solved)}${shortest && horizon ? ` (${horizon - 1} is unsatisfiable)` : ""}`,
  ];
  if (solution.solvable) {
    const actions = asActions ? job.problem.actions?.(puzzle, answer) : undefined;
    const numbered = actions?.map((action, index) => [`${index + 1}.`, action]);
    lines.push(numbered ? table(numbered, [0]) : job.problem.show(puzzle, answer));
  }
  lines.push(solution.reason ?? "");
  if (clauses !== null) {
    const size = `${amount(variables, "variable")}, ${amount(clauses, "clause")}`;
    const at = horizon === undefined ? "" : ` at horizon ${horizon}`;
    lines.push(
      `${solution.encoder}${at}: ${size}; encoding ${time(seconds.encoding)}, solving ${time(seconds.solving)}`,
    );
  }
  return lines.filter(Boolean).join("\n");
}

/** Encoders side by side. */
export function comparison(all: readonly Solved[]): string {
  const rows = all.map((solved) => {
    const { title, encoder, variables, clauses, seconds } = solved.solution;
    return [
      title,
      encoder,
      count(variables),
      count(clauses),
      time(seconds.encoding),
      time(seconds.solving),
      headline(solved),
    ];
  });
  return table([["Puzzle", "Encoder", "Variables", "Clauses", "Encoding", "Solving", "Result"], ...rows], [2, 3, 4, 5]);
}
