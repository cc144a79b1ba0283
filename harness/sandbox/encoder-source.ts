import { digest } from "../files/digest.ts";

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

/** Files as JSON can hold them: path and base64, in the order of their paths. */
export function listFiles(files: Files): [string, string][] {
  const paths = [...files.keys()].sort();
  return paths.map((path) => [path, Buffer.from(files.get(path) ?? []).toString("base64")]);
}

const digests = new WeakMap<EncoderSource, string>();

/** The same for encoders with the same content, wherever they came from. */
export function digestOf(encoder: EncoderSource): string {
  const known = digests.get(encoder) ?? digest([encoder.problem, encoder.entry, ...listFiles(encoder.files).flat()]);
  digests.set(encoder, known);
  return known;
}
