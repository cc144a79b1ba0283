import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readOverrides } from "../../harness/results/overrides.ts";
import { folderWith } from "../support/folder.ts";

const HEADER = "submission,score,adjustment,comment\n";
const CLEAN = `${HEADER}s01,87.5,,"Appeal, upheld: café"\ns02,,-2.5,\n=s3,,,"two\nlines"\n`;
const MEANT = {
  s01: { score: 87.5, comment: "Appeal, upheld: café" },
  s02: { adjustment: -2.5 },
  "=s3": { comment: "two\nlines" },
};

function read(content: string | Buffer) {
  const file = join(folderWith({ "overrides.csv": content }), "overrides.csv");
  const { overrides, warnings } = readOverrides(file, ["s01", "s02", "=s3"]);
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
