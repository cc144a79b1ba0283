import type { FunctionContract, ProgramTerms } from "../config/contract.ts";
import { digest } from "../files/digest.ts";

/** Files by their path from the submission's top folder, with `/` separators and no `..`. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** One encoder as handed in. It is all in memory, so nothing outside it can be imported. */
export interface EncoderSource {
  /** A problem's name. */
  readonly problem: string;
  /** A key of `files`. Of a function, a `.py` file is Python, and any other is TypeScript or JavaScript. */
  readonly entry: string;
  readonly files: Files;
  /** How it is called, where the course has a contract. */
  readonly contract?: FunctionContract | ProgramTerms;
  /** Run this Python function with the real python-sat, and no stand-in. */
  readonly realPysat?: true;
}

export type Language = "python" | "javascript" | "program";

/** Which guest runs an encoder, or a function in the file of this name. */
export function languageOf(encoder: EncoderSource | string): Language {
  const { entry, contract } = typeof encoder === "string" ? { entry: encoder, contract: undefined } : encoder;
  if (contract && contract.kind !== "function") return "program";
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
  const { problem, entry, files, contract } = encoder;
  const terms = contract ? [JSON.stringify(contract)] : [];
  const known = digests.get(encoder) ?? digest([problem, entry, ...listFiles(files).flat(), ...terms]);
  digests.set(encoder, known);
  return encoder.realPysat ? `${known}-real` : known;
}
