/** One problem's part of a starter kit: what to hand in, in words and as starters. */
import type { Config } from "../config/config.ts";
import type { Problem } from "../problems/problem.ts";
import { asset, type Bundle, filled } from "./bundle.ts";

export type KitLanguage = "typescript" | "python" | "cpp";

export interface Assignment {
  /** Which part of the README's "Your code" applies. */
  readonly style: "python" | "script" | "programs";
  /** The names of files or programs. */
  readonly handIn: readonly string[];
  /** The contract, in Markdown. */
  readonly statement: string;
  /** Files for the kit's own folder. */
  readonly files: Bundle;
  /** Of these a student takes one language's. */
  readonly starters?: Partial<Record<KitLanguage, Bundle>>;
}

/** A thing's description for students, and its type in each language. */
interface Described {
  readonly words: string;
  readonly python?: string;
  readonly typescript: string;
  /** The types from `satgrade/encoder` that `typescript` is made of. */
  readonly imports?: readonly string[];
}

/** A problem's `kit/words.json`, whose texts are templates that get its bounds. */
export interface Words {
  readonly answer: Described;
  readonly puzzle: Described;
  /** By the keys of the problem's `values`. */
  readonly values: Readonly<Record<string, Described & { readonly name: string }>>;
  /** By the keys of its `programs.forms`. */
  readonly forms: Readonly<Record<string, string>>;
  /** How an answer is found in a program's output. */
  readonly printed: string;
}

export function wordsFor({ name }: Problem, config: Config): Words {
  return JSON.parse(asset(`problems/${name}/kit/words.json`), (_, value) =>
    typeof value === "string" ? filled(value, { bounds: config.bounds[name] }) : value,
  );
}

/** As Markdown code, in a sentence: `a`, `b` and `c`. */
export function listOfCode(texts: readonly string[], type: "conjunction" | "disjunction"): string {
  return new Intl.ListFormat("en-GB", { type }).format(texts.map((text) => `\`${text}\``));
}
