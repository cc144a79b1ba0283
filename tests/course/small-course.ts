import { TWO_PAIRS } from "../support/encoders.ts";
import type { Tree } from "../support/folder.ts";

export const HIDDEN_BOARD = "P . . .\n. B . G";

/** A course worth 10 points, with one visible pair and one hidden. */
export function smallCourse(settings: object = {}): Tree {
  const pairs = [{ files: ["return-4.txt", "return-3.txt"] }, { files: ["down-3.txt", "down-2.txt"], hidden: true }];
  return {
    ...TWO_PAIRS,
    "cases/manifest.json": JSON.stringify({
      formatVersion: 1,
      groups: [{ id: "small", problem: "sokoban", title: "Small boards", points: 1, pairs }],
    }),
    "satgrade.config.json": JSON.stringify({ cases: ["cases"], rubric: { sokoban: 10 }, ...settings }),
  };
}
