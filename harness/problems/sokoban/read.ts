/** Tells the forms of a Sokoban file apart, by content alone. */
import type { SokobanPuzzle } from "../../encoder/types.ts";
import type { Entry } from "../problem.ts";
import { courseLikeLines, isCourseFormat, readCourse } from "./read-course.ts";
import { letterLines, readLetters } from "./read-letters.ts";
import { isSlc, readSlc } from "./read-slc.ts";
import { readXsb, xsbLines } from "./read-xsb.ts";

export function sokobanLikeLines(text: string): number {
  if (isSlc(text) || isCourseFormat(text)) return Infinity;
  return Math.max(letterLines(text), xsbLines(text), courseLikeLines(text));
}

export function readSokoban(text: string): Entry<SokobanPuzzle>[] {
  if (isSlc(text)) return readSlc(text);
  if (isCourseFormat(text)) return [readCourse(text)];
  if (letterLines(text) > 0) return readLetters(text);
  return xsbLines(text) > 0 ? readXsb(text) : [readCourse(text)];
}
