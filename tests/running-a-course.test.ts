import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { packagePath } from "../harness/files/package.ts";
import { satgrade } from "./support/command.ts";
import { sample } from "./support/encoders.ts";
import { folderWith, writeTree } from "./support/folder.ts";
import { under, zipOf } from "./support/zip.ts";

const PAGE = readFileSync(packagePath("docs/running-a-course.md"), "utf8");
const WORDS_IN_FIVE_MINUTES = 1000;

const SOLUTION = [
  [1, 2, 3, 4],
  [3, 4, 1, 2],
  [2, 1, 4, 3],
  [4, 3, 2, 1],
];
const HONEST = { "sudoku.cjs": sample("sudoku-only/sudoku.cjs"), "units.cjs": sample("sudoku-only/units.cjs") };
const KNOWS_THE_ANSWER = {
  "sudoku.cjs": `exports.encode = () => ({ clauses: [[1]], decode: () => ${JSON.stringify(SOLUTION)} });`,
};

const WORKSHEET = `Identifier,"Full name",Status,Grade,"Maximum Grade","Grade can be changed","Last modified (submission)","Last modified (grade)","Feedback comments"
"Participant 101","Student One",Submitted,,100.00,Yes,"Sunday, 1 March 2026, 11:59 PM",-,
"Participant 102","Student Two",Submitted,,100.00,Yes,"Tuesday, 3 March 2026, 9:30 AM",-,
"Participant 103","Student Three",Submitted,,100.00,Yes,"Tuesday, 3 March 2026, 9:30 AM",-,
"Participant 104","Student Four",Submitted,,100.00,Yes,"Friday, 27 February 2026, 2:00 PM",-,
"Participant 105","Student Five","No submission",,100.00,Yes,-,-,
`;
const GRADEBOOK = `Student,ID,SIS Login ID,Section,SAT lab (77),Current Score
    Points Possible,,,,25.00,(read only)
"Five, Student",101,five,B,,
"Four, Student",102,four,B,,
"One, Student",103,one,A,,
"Three, Student",104,three,B,,
"Two, Student",105,two,A,,
`;

test("the manual leads from two sections' downloads to filled Moodle and Canvas files", async () => {
  const blocks = [...PAGE.slice(PAGE.indexOf("State your rules")).matchAll(/^```(\w+)\n(.*?)^```$/gms)];
  const upload = (who: string, files: typeof KNOWS_THE_ANSWER) => under(`${who}_assignsubmission_file`, files);
  const cwd = folderWith({
    "cases/small.txt": "1..4.4....4.4..1\n",
    "downloads/section-a.zip": await zipOf({
      ...upload("Student One_101", HONEST),
      ...upload("Student Two_102", HONEST),
    }),
    "downloads/section-b.zip": await zipOf({
      ...upload("Student Three_103", HONEST),
      ...upload("Student Four_104", KNOWS_THE_ANSWER),
    }),
    "worksheet.csv": WORKSHEET,
    "gradebook.csv": GRADEBOOK,
  });
  const read = (file: string) => readFileSync(join(cwd, file), "utf8");
  const column = (file: string, header: string) =>
    parse(read(file), { bom: true, columns: true }).map((row) => row[header]);
  const run = async (line: string) => {
    const ended = await satgrade(line.split(" ").slice(1), { cwd });
    expect(ended.status, `${line}\n${ended.stderr}`).toBe(0);
  };

  for (const [, language, text] of blocks) {
    if (language === "json") {
      const settings = {
        cases: ["cases"],
        rubric: { sudoku: 30 },
        bounds: { sudoku: { sizes: [4] } },
        diagnosisPuzzles: 0,
        ...JSON.parse(text),
      };
      writeTree(cwd, { "satgrade.config.json": JSON.stringify(settings) });
    } else if (language === "csv") {
      const blank = text.replace(/^(\d+,[^,]+).*/gm, "$1,,,,,,,");
      expect(read("overrides.csv")).toBe(`\uFEFF${blank}`);
      expect(read("reports/index.html")).toContain("Held for answer-not-from-solver: 1");

      // With the reports marked and nothing else decided, one is held and two are late.
      writeTree(cwd, { "overrides.csv": text.replace(/^(\d+,[^,]+,\d+).*/gm, "$1") });
      await run("satgrade report");
      await run("satgrade export moodle --roster worksheet.csv --out early.csv");
      expect(column("early.csv", "Grade")).toEqual(["96.00", "72.00", "80.00", "", ""]);
      writeTree(cwd, { "overrides.csv": text });
    } else for (const line of text.trim().split("\n")) await run(line);
  }

  // Of 50: 30 + 18; (30 + 15) less 20%; 30 + 20; 0 + 12.
  expect(column("reports/grades.csv", "score")).toEqual(["48", "36", "50", "12"]);
  expect(column("filled-worksheet.csv", "Grade")).toEqual(["96.00", "72.00", "100.00", "24.00", ""]);
  expect(column("filled-worksheet.csv", "Feedback comments")[1]).toBe("Late penalty: 2 days late, 20% off.");
  expect(column("filled-gradebook.csv", "SAT lab (77)").slice(1)).toEqual(["", "6", "24", "25", "18"]);
  expect(read("feedback.zip")).toContain("Student Four_104_assignsubmission_file_feedback.html");
});

test("that page can be read in five minutes", () => {
  expect(PAGE.match(/\S*\w\S*/g).length).toBeLessThan(WORDS_IN_FIVE_MINUTES);
});
