import { readFileSync } from "node:fs";
import { expect, type TestContext, test } from "vitest";
import { needPysat } from "../support/needs.ts";
import { edited, explained } from "./explained.ts";

const SOURCE = readFileSync(new URL("../fixtures/reading/listed_clauses.py", import.meta.url), "utf8");
const IMPORTS = ["from pysat.solvers", "from pysat.card import CardEnc\nfrom pysat.solvers"] as const;

/** The encoder with one player at each step by `CardEnc`, whose helpers start above `top`. */
async function withCounter(context: TestContext, top: string, ...more: (readonly [string, string])[]) {
  const call = `rules += CardEnc.equals([man(cell, then) for cell in marks], 1, top_id=${top}).clauses`;
  const { text, lineOf } = edited(SOURCE, IMPORTS, ["then = now + 1", `then = now + 1\n        ${call}`], ...more);
  const encoder = { problem: "sokoban", entry: "q2.py", files: new Map([["q2.py", Buffer.from(text)]]) };
  const findings = await explained(encoder, ["2/P.BG"], [], { python: { interpreter: needPysat(context) } });
  return { findings, line: lineOf("CardEnc.equals") };
}

test.for([
  ["None", /and man\(\(0, 0\), 2\) are both 9/],
  ["1000", /and one of an earlier call are both 1001/],
] as const)("with top_id=%s, the helpers of an encoding are said to collide", async ([top, other], context) => {
  const { findings, line } = await withCounter(context, top);
  expect(findings).toMatchObject([{ kind: "numbers-collide", part: "numbering" }]);
  expect(findings[0].message).toMatch(other);
  expect(findings[0].message).toContain(`a helper variable of CardEnc.equals`);
  expect(findings[0].lines[0].line).toBe(line);
});

test("helpers that have numbers of their own are not blamed for another fault", async (context) => {
  const neverMoves = ["man(here, then), crate(here, then)]", "crate(here, then)]"] as const;
  const { findings } = await withCounter(context, "1000 * then", neverMoves);
  expect(findings).toMatchObject([{ part: "clauses" }]);
});
