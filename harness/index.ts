/** The library. Whatever is exported here keeps working in every later release. */
export type { Settings } from "./config/config.ts";
export { InputError } from "./files/input-error.ts";
export { type GradeOptions, grade } from "./grade.ts";
export type { Finding, Results, Verdict } from "./results/results.ts";
export { solve } from "./solve.ts";
export type { SolveOptions } from "./solving/options.ts";
export type { Solution } from "./solving/solution.ts";
