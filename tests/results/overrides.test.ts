import { describe, expect, it } from "vitest";
import { readOverrides } from "../../harness/results/overrides.ts";
import { LATE, overridesFile } from "./marked.ts";

const HEADER = "submission,score,adjustment,comment\n";
const CLEAN = `${HEADER}s01,87.5,,"Appeal, upheld: café"\ns02,,-2.5,\n=s3,,,"two\nlines"\n`;
const MEANT = {
  s01: { score: 87.5, comment: "Appeal, upheld: café" },
  s02: { adjustment: -2.5 },
  "=s3": { comment: "two\nlines" },
};

function read(content: string | Buffer) {
  const { overrides, warnings } = readOverrides(overridesFile(content), ["s01", "s02", "=s3"]);
  return { overrides: Object.fromEntries(overrides), warnings };
}

describe("an overrides file", () => {
  it.each([
    ["clean", CLEAN],
    ["with a byte-order mark and CRLF", `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`],
    ["in UTF-16 with tabs", Buffer.from(`\uFEFF${CLEAN.replace(/,(?! )/g, "\t")}`, "utf16le")],
    ["with semicolons and decimal commas", `sep=;\n${CLEAN.replace(/,(?! )/g, ";").replaceAll(".5", ",5")}`],
    ["with a title, blank rows and spare cells", `Appeals,,\n\n${CLEAN.replace("s02", ",,,,,\n\ns02")},,,\n`],
    [
      "with padding and capitals",
      CLEAN.replace(HEADER, "ID , Score, Adjustment, Comment\n").replace('s01,87.5,,"', 'S01 , 87.5, , "'),
    ],
    ["with a spreadsheet's minus and text marks", CLEAN.replace("-2.5", "−2.5").replace("=s3", "'=s3")],
  ])("reads the same %s", (_, content) => {
    expect(read(content)).toEqual({ overrides: MEANT, warnings: [] });
  });

  it("says that it guessed a code page", () => {
    expect(read(Buffer.from(CLEAN, "latin1"))).toEqual({
      overrides: MEANT,
      warnings: [expect.stringContaining("1252")],
    });
  });

  it("keeps a score of 0, and warns of an id that is not in the class", () => {
    const { overrides, warnings } = read(`${HEADER}s01,0\ns011,50\n`);
    expect(overrides).toEqual({ s01: { score: 0 } });
    expect(warnings).toEqual([expect.stringMatching(/:3: not applied.*did you mean "s01"/)]);
  });

  it.each([
    [`${HEADER}s01,lots\ns02,50%\n`, /:2: the score "lots" is not a number.*\n.*:3: the score "50%"/],
    [`${HEADER}s01,87,5,\n`, /:2: give a score or an adjustment, not both/],
    [`${HEADER}s01,-1\n`, /:2: a score cannot be negative/],
    [`${HEADER}s01,"1,000"\n`, /:2: the score "1,000"/],
    [`${HEADER}s01,1\n\ns01,2\n`, /:4: "s01" already has an override on line 2/],
    [`${HEADER},1\n`, /:2: this row names no submission/],
    [`${HEADER}s01,1,,late, but fine\n`, /:2: this row has more cells/],
    [`${HEADER}s01,1\ns02,1,,"open\n`, /:3: a quoted cell .* is not closed/],
    [`${HEADER}s01,1,,"open\ns02,2,,"closed"\n`, /:2: .*quote/],
    ["submission,score,adjustmnet\n", /:1: unknown column "adjustmnet"; did you mean "adjustment"/],
    ["s01,87\n", /:1: no header row/],
    ["PK\x03\x04", /workbook/],
  ])("refuses %j with the line and the cause", (content, message) => {
    expect(() => read(content)).toThrow(message);
  });
});

describe("an id that a spreadsheet took for a number", () => {
  const IDS = ["000815", "4711", "007", "07", "123457000000", "12345678901234567891", "s01"];
  const applied = (typed: string) => readOverrides(overridesFile(`submission,score\n"${typed}",5\n`), IDS);

  it.each([
    ["815", "000815"],
    ["815,00", "000815"],
    ["4711.0", "4711"],
    ["4,711", "4711"],
    ["4 711", "4711"],
    ["4.711E+03", "4711"],
    ["07", "07"],
  ])("is applied: %s for %s", (typed, id) => {
    expect([...applied(typed).overrides.keys()]).toEqual([id]);
  });

  it.each([
    ["7", /did you mean "007" or "07"/],
    ["1.23457E+11", /cut off its digits/],
    ["12345678901234567000", /not applied/],
    ["4711.5", /not applied/],
    ["1", /not applied/],
  ])("is not guessed: %s", (typed, message) => {
    expect(applied(typed)).toMatchObject({ overrides: { size: 0 }, warnings: [expect.stringMatching(message)] });
  });
});

describe("the columns of a policy", () => {
  const policy = { manual: { report: 20 }, late: LATE };
  const underPolicy = (content: string) => readOverrides(overridesFile(content), ["s01"], policy).overrides.get("s01");

  it("are the instructor's own in a course without one", () => {
    expect(read("submission,score,extension,automatic,days late\ns01,5,asked,yes,?\n").overrides).toEqual({
      s01: { score: 5 },
    });
  });

  it("may be spread over several rows", () => {
    expect(underPolicy("submission,report,adjustment\ns01,15,\ns01,,0\n")).toEqual({
      manual: new Map([["report", 15]]),
      adjustment: 0,
    });
  });

  it.each([
    ["reprot", "15", /:1: unknown column "reprot"; did you mean "report"/],
    ["report", "good", /:2: the report "good" is not a number/],
    ["report", "-1", /:2: .*cannot be negative/],
    ["days_late", "1.5", /:2: days_late is "1.5"/],
    ["extension", "3/4/2026", /:2: the extension "3\/4\/2026" could be/],
    ["extension", "2025-03-04", /:2: .*before the deadline/],
    ["extension", "46085", /:2: .*neither a whole number of days nor a time/],
  ])("refuse %s with %s", (column, cell, message) => {
    expect(() => underPolicy(`submission,${column}\ns01,${cell}\n`)).toThrow(message);
  });
});
