/** Files by their path from the submission's top folder, with `/` separators and no `..`. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** One encoder as handed in. It is all in memory, so nothing outside it can be imported. */
export interface EncoderSource {
  /** A problem's name. */
  readonly problem: string;
  /** A key of `files`. A `.py` file is Python; any other is TypeScript or JavaScript. */
  readonly entry: string;
  readonly files: Files;
}

export type Language = "python" | "javascript";

export function languageOf(entry: string): Language {
  return /\.py$/i.test(entry) ? "python" : "javascript";
}
