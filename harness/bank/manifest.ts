import { readFileSync } from "node:fs";
import { packagePath } from "../files/package.ts";
import { readJson } from "../files/read-json.ts";
import { MIB, readText } from "../files/read-text.ts";

export const MANIFEST_FILE_NAME = "manifest.json";
const MAX_BYTES = 16 * MIB;

export interface Manifest {
  readonly formatVersion: 1;
  readonly groups: readonly {
    readonly id: string;
    readonly problem: string;
    readonly title: string;
    readonly points: number;
    readonly loose?: boolean;
    readonly pairs: readonly { readonly files: readonly string[]; readonly hidden?: boolean; readonly note?: string }[];
  }[];
}

/** `lineOf` finds the last place where a string stands in the file, for messages. */
export function readManifest(file: string): Manifest & { lineOf(value: string): number } {
  const schema = JSON.parse(readFileSync(packagePath("schemas/manifest.schema.json"), "utf8"));
  const lineOf = (value: string): number =>
    1 +
    Math.max(
      0,
      readText(file, MAX_BYTES)
        .split("\n")
        .findLastIndex((line) => line.includes(JSON.stringify(value))),
    );
  return { ...readJson<Manifest>(file, schema, MAX_BYTES), lineOf };
}
