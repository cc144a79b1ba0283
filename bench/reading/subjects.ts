import { readdirSync, readFileSync } from "node:fs";
import { extname, parse } from "node:path";
import type { SourceLine } from "../../harness/results/results.ts";
import type { EncoderSource } from "../../harness/sandbox/encoder-source.ts";
import type { Encoder, Fault } from "./encoder.ts";

export const SETS = ["tuning", "set-aside"] as const;
export type SetName = (typeof SETS)[number];

/** An encoder with none, one or two of its faults. */
export interface Subject {
  /** Such as `sokoban_pool/nothing-moves+emits-waits`, or `sokoban_pool/correct`. */
  readonly name: string;
  readonly set: SetName;
  readonly encoder: Encoder;
  readonly source: EncoderSource;
  readonly planted: readonly Planted[];
}

export interface Planted extends Fault, SourceLine {
  /** The first and last lines of the paragraph around the edit. The encoders give each rule a paragraph. */
  readonly rule: readonly [number, number];
}

export async function subjectsOf(set: SetName): Promise<Subject[]> {
  const folder = new URL(`${set}/faults/`, import.meta.url);
  const files = readdirSync(folder).sort();
  const modules: { default: Encoder }[] = await Promise.all(files.map((file) => import(new URL(file, folder).href)));
  return modules.flatMap(({ default: encoder }) => {
    const singles = encoder.faults.map(({ name }) => [name]);
    return [[], ...singles, ...encoder.pairs].map((names) => subjectWith({ set, encoder }, names));
  });
}

export function subjectWith({ set, encoder }: Pick<Subject, "set" | "encoder">, names: readonly string[]): Subject {
  const [first] = encoder.files;
  const name = `${parse(first).name}/${names.join("+") || "correct"}`;
  const entry = encoder.problem + extname(first);
  const read = (file: string): string => readFileSync(new URL(`${set}/encoders/${file}`, import.meta.url), "utf8");
  const texts = new Map(encoder.files.map((file) => [file === first ? entry : file, read(file)]));
  const planted = names.map((wanted) => {
    const fault = encoder.faults.find((each) => each.name === wanted);
    if (!fault) throw new Error(`${name}: there is no fault called ${wanted}`);
    return plant(fault, texts, name);
  });
  const files = new Map(Array.from(texts, ([file, text]) => [file, Buffer.from(text)]));
  return { name, set, encoder, planted, source: { problem: encoder.problem, entry, files } };
}

function plant(fault: Fault, texts: Map<string, string>, subject: string): Planted {
  const [holder, another] = [...texts].filter(([, text]) => text.includes(fault.from));
  const [file = "", text = ""] = holder ?? [];
  if (another || text.split(fault.from).length !== 2) throw new Error(`${subject}: ${fault.from} must occur once`);
  const changed = text.replace(fault.from, () => fault.to);
  texts.set(file, changed);
  const lines = text.split("\n");
  const [index, more] = changed.split("\n").flatMap((line, at) => (line === lines[at] ? [] : at));
  if (index === undefined || more !== undefined) throw new Error(`${subject}: ${fault.name} must change one line`);
  return { ...fault, file, line: index + 1, rule: [lines.lastIndexOf("", index) + 2, lines.indexOf("", index)] };
}
