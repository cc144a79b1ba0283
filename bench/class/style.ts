/** The choices behind one generated encoder. */
export interface Style {
  /** Those that shape the clauses. */
  readonly formula: object;
  /** Those that shape only the code around them. */
  readonly code: object;
  /** Spaced numbers, or the `units` encoding: either costs the plain loop far more than it costs satgrade. */
  readonly hardOnGlucose: boolean;
}
