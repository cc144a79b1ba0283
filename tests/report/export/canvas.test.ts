import { describe, expect, it } from "vitest";
import { canvasExport } from "../../../harness/report/export/canvas.ts";
import { resultsOf } from "../sample-results.ts";
import { column, handedIn, listed, rosterFile, viaCanvas, viaMoodle, withId } from "./gradebooks.ts";

const GRADEBOOK = `Student,ID,SIS User ID,SIS Login ID,Section,Quiz (1),SAT lab (5678),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,5,40,(read only)
"One, Student",4711,2101,one,A,4.5,,90
"Two, Student",4712,4711,two,A,,12,
"Three, Student",4713,2103,three,A,,EX,
`;
const LAB = "SAT lab (5678)";
const ONE = handedIn(87.5, [viaCanvas("onestudent", "4711")]);

function fill(submissions, assignment?: string, roster = GRADEBOOK) {
  return canvasExport({ results: resultsOf(submissions), roster: rosterFile(roster), assignment });
}

describe("the Canvas gradebook", () => {
  it("gets scaled grades in the one column, found by header, title or id", () => {
    const submissions = [
      ONE,
      handedIn(null, [viaCanvas("twostudent", "4712")]),
      handedIn(5, [viaCanvas("three", "4713")]),
    ];
    for (const name of [LAB, "sat lab", "5678"]) {
      const made = fill(submissions, name);
      expect(made.content).toBe(`\uFEFF${GRADEBOOK.replace("4.5,,", "4.5,35,")}`);
      expect(listed(made, /Excused/)).toEqual(["Three, Student (4713)"]);
    }
  });

  it("comes out the same from semicolons and decimal commas", () => {
    const saved = GRADEBOOK.replace(/,(?! Student)/g, ";").replace("4.5", "4,5");
    expect(fill([ONE], LAB, saved).content).toBe(fill([ONE], LAB).content);
  });

  it("never takes a student number or a Moodle number for a Canvas id", () => {
    const submissions = [handedIn(50, [withId("4711")]), handedIn(25, [viaMoodle("Student Nine", "4711")])];
    expect(column(fill(submissions, LAB), LAB).slice(2)).toEqual(["", "20", "EX"]);
  });

  it("does not guess the assignment, or make a new one of a typing error", () => {
    expect(() => fill([ONE])).toThrow(/--assignment: "Quiz \(1\)", "SAT lab \(5678\)"$/);
    expect(() => fill([ONE], "SAT lap")).toThrow(/no assignment "SAT lap"/);
    expect(() => fill([ONE], LAB, "Identifier,Grade\n")).toThrow(/expected Canvas's gradebook/);
  });

  it("is made from a Canvas download alone", () => {
    const results = resultsOf([ONE, handedIn(null, [viaCanvas("=two", "4712")])]);
    expect(canvasExport({ results, assignment: LAB }).content).toBe(
      `\uFEFFStudent,ID,SIS User ID,SIS Login ID,Section,${LAB}\n    Points Possible,,,,,100\nonestudent,4711,,,,87.5\n"'=two",4712,,,,\n`,
    );
    expect(() => canvasExport({ results: resultsOf([handedIn(1, [{ name: "s1" }])]) })).toThrow(/needs --roster/);
  });
});

describe("a gradebook of another shape", () => {
  const withColumns = (headers: string, points: string, label = "Points Possible") => {
    const blanks = ",".repeat(headers.split(",").length);
    return `Student,ID,Section,${headers},${LAB}\n    ${label},,,${points},40\n"One, Student",4711,A${blanks},\n`;
  };

  it.each(["    Points Possible,", ",    Points Possible"])("may have two columns of names, under %j", (label) => {
    const roster = `LastName,FirstName,ID,SIS Login ID,Section,${LAB}\n${label},,,,40\nOne,Student,4711,one,A,\nTwo,Student,4712,two,A,\n`;
    const made = fill([ONE, handedIn(50, [{ name: "Student Two" }])], undefined, roster);
    expect(column(made, LAB)).toEqual(["40", "35", "20"]);
  });

  it.each([
    ["Current Score (Term 1),Final Score (Term 1)", "(read only),(read only)"],
    ["Labs Unposted Final Points (2026),Override Grade (Fall (early))", "(read only),"],
    ["Aktuelle Punktzahl (2026),Note finale", "(schreibgeschützt),lecture seule"],
    ["Notes,Nickname", ","],
  ])("has one assignment beside %s", (headers, points) => {
    expect(column(fill([ONE], undefined, withColumns(headers, points)), LAB)).toEqual(["40", "35"]);
  });

  it("is scaled to its points in any language", () => {
    expect(column(fill([ONE], undefined, withColumns("Notes", "", "Mögliche Punkte")), LAB)).toEqual(["40", "35"]);
  });

  it("may have an assignment that is named like a total, with a warning", () => {
    const made = fill([ONE], "9", withColumns("Final Grade essay (9)", "8"));
    expect(column(made, "Final Grade essay (9)")).toEqual(["8", "7"]);
    expect(made.warnings).toEqual([expect.stringContaining("for a total")]);
  });

  it("keeps N/A, and lists the student", () => {
    const made = fill([ONE], LAB, GRADEBOOK.replace("4.5,,", "4.5,N/A,"));
    expect(made).toMatchObject({ summary: "0 grades", warnings: [expect.stringContaining("Canvas drops")] });
    expect([column(made, LAB)[2], listed(made, /N\/A/)]).toEqual(["N/A", ["One, Student (4711): 35"]]);
  });

  it("matches ids that a spreadsheet rewrote", () => {
    const roster = GRADEBOOK.replace('",4711,', '",4711.0,').replace(",4711,two", ",815.0,two");
    expect(column(fill([ONE, handedIn(50, [withId("000815")])], LAB, roster), LAB).slice(2, 4)).toEqual(["35", "20"]);
  });
});

describe("a Canvas user id", () => {
  const grades = (name: string, id?: string) => fill([handedIn(50, [viaCanvas(name, id)])], LAB);

  it("is not trusted beside another student's name", () => {
    expect(column(grades("twostudent", "4711"), LAB).slice(2, 4)).toEqual(["", "12"]);
    expect(listed(grades("twostudent", "4711"), /match no/)).toEqual([expect.stringContaining("Two, Student")]);
  });

  it("is listed beside a name that is nobody's", () => {
    expect(listed(grades("team_101", "4711"), /another name/)).toEqual(["One, Student (4711): from team_101"]);
    expect(listed(grades("onestudent", "4711"), /another name/)).toEqual([]);
  });

  it("that the file names leave open is found by the name, unless marking is anonymous", () => {
    expect(column(grades("onestudent"), LAB)[2]).toBe("20");
    expect(listed(grades("anon_aB3dE"), /match no/)).toEqual([expect.stringContaining("anonymous")]);
  });
});
