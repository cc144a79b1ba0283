import { join } from "node:path";
import { parse } from "csv-parse/sync";
import type { Export } from "../../../harness/report/export/export.ts";
import type { Author } from "../../../harness/results/author.ts";
import type { SubmissionRecord } from "../../../harness/results/results.ts";
import { folderWith } from "../../support/folder.ts";
import { submissionOf } from "../sample-results.ts";

export function rosterFile(content: string | Buffer): string {
  return join(folderWith({ "roster.csv": content }), "roster.csv");
}

export function handedIn(score: number | null, authors: Author[], more: Partial<SubmissionRecord> = {}) {
  const id = authors.map(({ lmsId, name }) => lmsId ?? name).join("_");
  return submissionOf(id, {}, { name: authors[0].name, score, computedScore: score, authors, ...more });
}

export const viaMoodle = (name: string, lmsId?: string): Author => ({ name, lmsId, lms: "moodle" });
export const viaCanvas = (name: string, lmsId?: string): Author => ({ name, lmsId, lms: "canvas" });
export const withId = (studentId: string): Author => ({ name: studentId, studentId });

/** Also checks that every row has as many cells as the header. */
export function column({ content }: Export, header: string): string[] {
  return parse(content as string, { bom: true, columns: true }).map((row) => row[header]);
}

export function listed({ lists }: Export, title: RegExp): readonly string[] {
  return lists.find((list) => title.test(list.title)).items;
}

const WORDS = ["One", "Two", "Three", "Four", "Five"];

/** Participants 1 to 5, with the student numbers 2101 to 2105, out of 20. Student Five already has a grade. */
export function worksheet(groups?: string[]): string {
  const group = (cell: string) => (groups ? `${cell},` : "");
  const rows = WORDS.map((word, at) => {
    const person = `"Participant ${at + 1}","Student ${word}",210${at + 1},${word.toLowerCase()}@example.org`;
    const [grade, comment] = at === 4 ? ["7.00", '"Seen,\nand ""fine"""'] : ["", ""];
    return `${person},Submitted,${group(groups?.[at] ?? "")}${grade},20.00,Yes,-,-,${comment}\n`;
  });
  return `\uFEFFIdentifier,"Full name","ID number","Email address",Status,${group("Group")}Grade,"Maximum Grade","Grade can be changed","Last modified (submission)","Last modified (grade)","Feedback comments"\n${rows.join("")}`;
}
