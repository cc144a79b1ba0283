import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { gradesCsv } from "../../harness/report/grades-csv.ts";
import { resultsOf, submissionOf } from "./sample-results.ts";

it("writes the promised columns, and an empty cell for what is not graded", () => {
  const open = {
    score: null,
    subscores: { sudoku: 30, sokoban: null },
    late: true,
    flags: [{ kind: "k", message: "" }],
  };
  const appealed = { score: 98, override: { adjustment: -2, comment: "Late." } };
  const csv = gradesCsv(resultsOf([submissionOf("s1", {}, open), submissionOf("s2", {}, appealed)]));
  expect(csv).toMatch(/^\uFEFFid,name,score,max_score,sudoku,sokoban,late,flags,.*\ns1,s1,,100,30,,true,k,,\n/);
  expect(csv).toMatch(/\ns2,s2,98,.*adjusted.*Late\.\n$/);
});

it("keeps names from running as formulas", () => {
  const names = ["=1+1", "+1", "-1", "@a", "\tb", "＝c", ' ="d",\ne'];
  const rows = parse(gradesCsv(resultsOf(names.map((name) => submissionOf(name)))), { bom: true, columns: true });
  expect(rows.map(({ id, name }) => [id, name])).toEqual(names.map((name) => [`'${name}`, `'${name}`]));
});
