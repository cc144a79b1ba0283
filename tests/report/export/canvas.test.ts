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
