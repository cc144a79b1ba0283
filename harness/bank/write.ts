import { join } from "node:path";
import { requireEmptyFolder } from "../files/empty-folder.ts";
import { writeWhole } from "../files/write-whole.ts";
import type { Problem } from "../problems/problem.ts";
import { MANIFEST_FILE_NAME, type Manifest } from "./manifest.ts";

export interface DraftPair {
  /** The stem of its files, unique in its group. Students see it unless the pair is hidden. */
  readonly name: string;
  /** At least one is solvable. */
  readonly puzzles: readonly unknown[];
  /** A file stem for each puzzle, in place of numbers after `name`. */
  readonly stems?: readonly string[];
  readonly hidden?: boolean;
  /** For staff. */
  readonly note?: string;
}

export interface DraftGroup {
  /** Unique across problems, and the name of its folder. */
  readonly id: string;
  readonly problem: Problem;
  readonly title: string;
  readonly points: number;
  readonly loose?: true;
  readonly pairs: readonly DraftPair[];
}

/** Writes a bank into a new or empty folder. The manifest comes last, so a folder that has one is complete. */
export function writeBank(folder: string, drafts: readonly DraftGroup[]): void {
  requireEmptyFolder(folder);
  const groups: Manifest["groups"] = drafts.map(({ id, problem, title, points, loose, pairs }) => ({
    id,
    problem: problem.name,
    title,
    points,
    loose,
    pairs: pairs.map(({ name, puzzles, stems, hidden, note }) => {
      const files = puzzles.map((puzzle, index) => {
        const file = `${id}/${stems?.[index] ?? `${name}${puzzles.length > 1 ? `-${index + 1}` : ""}`}.txt`;
        writeWhole(join(folder, file), `${problem.format(puzzle).trimEnd()}\n`);
        return file;
      });
      return { files, hidden: hidden || undefined, note };
    }),
  }));
  writeWhole(join(folder, MANIFEST_FILE_NAME), manifestText(groups));
}

/** JSON with a line for each pair, which is easier to edit than a line for each value. */
function manifestText(groups: Manifest["groups"]): string {
  const inline = (value: object): string => JSON.stringify(value, null, 1).replace(/\n */g, " ");
  const texts = groups.map(({ pairs, ...head }) => {
    const lines = pairs.map((pair) => `      ${inline(pair)}`);
    return `    ${inline(head).slice(0, -2)}, "pairs": [\n${lines.join(",\n")}\n    ] }`;
  });
  return `{\n  "formatVersion": 1,\n  "groups": [\n${texts.join(",\n")}\n  ]\n}\n`;
}
