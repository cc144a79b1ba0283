/** The library. Whatever is exported here keeps working in every later release. */
export { type CheckOptions, check } from "./check.ts";
export type { Settings } from "./config/config.ts";
export type { CheckResult } from "./diagnosis/check-result.ts";
export { InputError } from "./files/input-error.ts";
export { type GradeOptions, grade } from "./grade.ts";
export type { Finding, Results, Verdict } from "./results/results.ts";
export type { SolveOptions } from "./single-puzzle/options.ts";
export type { Solution } from "./single-puzzle/solution.ts";
export { solve } from "./solve.ts";
