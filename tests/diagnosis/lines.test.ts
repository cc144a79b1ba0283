import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { subjectsOf } from "../../bench/reading/subjects.ts";
import { check } from "../../harness/check.ts";
import type { Settings } from "../../harness/config/config.ts";
import { editsOf } from "../../harness/diagnosis/lines/edits.ts";
import { Phrases } from "../../harness/diagnosis/lines/phrases.ts";
import { runnableLines } from "../../harness/diagnosis/lines/runnable.ts";
import { tokensOf } from "../../harness/diagnosis/lines/tokens.ts";
import { Vocabulary } from "../../harness/diagnosis/lines/vocabulary.ts";
import type { Finding } from "../../harness/results/results.ts";
import { workbench } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";
import { needProgram, needPysat } from "../support/needs.ts";
import { onlyIfThorough } from "../support/thorough.ts";
import { edited as withEdits } from "./explained.ts";

const SUBJECTS = await subjectsOf("tuning");
const LISTED = readFileSync(new URL("../fixtures/reading/listed_clauses.py", import.meta.url), "utf8");
const linesOf = ({ lines }: Finding): number[] => lines.map(({ line }) => line);

async function checked(name: string, config: Settings = {}) {
  const { source, planted } = SUBJECTS.find((each) => each.name === name) as (typeof SUBJECTS)[number];
  const encoder = folderWith(Object.fromEntries([...source.files].map(([path, text]) => [path, text.toString()])));
  const { findings } = await check({ encoder, config, seed: 1, jobs: 1 });
  return { findings, edited: planted.map(({ line }) => line) };
}

test.each([
  ["q.py", "for j in range(i, n):", "for j in range((i + 1), n):"],
  ["q.py", "if a or cell in goals:", "if a or False:"],
  ["q.py", 'return grid[r][c] in ".GB"  # no P', 'return grid[r][c] in ".GBP"  # no P'],
  ["q.py", 'name = f"at_{p[0]}_{p[0]}"', 'name = f"at_{p[0]}_{p[1]}"'],
  ["q.py", 'return cell in (".", "B", "*")', 'return cell in (".", "P", "B", "*")'],
  ["q.py", "left = block % 3", "left = block % 3 * 3"],
  ["q.py", "digit = number % 9", "digit = ((number - 1) % 9 + 1)"],
  ["q.py", "out = [[0] * 9] * 9", "out = [[0] * 9 for _ in range(9)]"],
  ["q.py", "if ahead:", "if (ahead is not None):"],
  ["q.py", "rows, cols = size\nreturn r * rows + c", "rows, cols = size\nreturn r * cols + c"],
  ["q.py", "near = [j for j in row if j]", "near = [j for j in row if (j is not None)]"],
  ["q.py", 'for move in "UDL":', 'for move in "UDLR":'],
  ["q.py", "r, c = row + dr, col + dc", "row, col = row + dr, col + dc"],
  ["q.js", "all.push({ to, beyond });\nreturn arrow.to;", "all.push({ to, beyond });\nreturn arrow.beyond;"],
  ["q.js", "out[col][row] = d;", "out[row][col] = d;"],
  ["q.js", 'const moves = "UDRL";', 'const moves = "UDLR";'],
  ["q.js", "return sameBand || sameStack; // or", "return sameBand && sameStack; // or"],
])("in %s, an edit turns %j into %j", (file, text, mended) => {
  const lines = text.split("\n");
  const [row, line] = [lines.length - 1, lines.at(-1) as string];
  const vocabulary = new Vocabulary([...lines, "count(rows * cols)"].map((each) => tokensOf(each, file)));
  const around = { vocabulary, row, symbols: [..."PBG."], letters: [..."UDLR"], python: file === "q.py" };
  const results = editsOf(new Phrases(tokensOf(line, file)), around).map(({ at, end, text }) =>
    lines.with(row, line.slice(0, at) + text + line.slice(end)).join("\n"),
  );
  expect(results).toContain(mended);
  expect(results).not.toContain(text);
});

test.for([
  {
    "sokoban.py": "from moves import WAY\ndef solve_sokoban(grid, T):\n    return [WAY]\n",
    "moves.py": '# é\r\nWAY = "L"\r\n',
  },
  {
    "sokoban.ts":
      'import { WAY } from "./moves.ts";\nexport const encode = () => ({ clauses: [[1]], decode: () => [WAY] });',
    "moves.ts": '// é\r\nexport const WAY: string = "L";\r\n',
  },
])("an edit to an imported file holds for its own run alone", async (tree, context) => {
  const [entry, file] = Object.keys(tree);
  if (entry.endsWith(".py")) needProgram(context, "python3");
  const files = new Map(Object.entries(tree).map(([path, text]) => [path, Buffer.from(text)]));
  const line = (await runnableLines({ problem: "sokoban", entry, files })).get(`${file}:2`);
  const { at = 0 } = line?.tokens.find(({ text }) => text === '"L"') ?? {};
  const rewrites = [{ file, at, end: at + 3, text: '"R"' }];
  const runs = await (await workbench()).series(tree, [{ shares: true, rewrites }, { shares: true }, {}]);
  expect(runs.map(({ ending }) => ending)).toEqual(["R", "L", "L"].map((way) => ({ kind: "returned", value: [way] })));
});

describe("a whole check", { timeout: 120_000 }, () => {
  test("makes one finding of a helper that spoils several rules, and gives its line", async (context) => {
    needProgram(context, "python3");
    const { findings, edited } = await checked("sokoban_course_class/start-is-not-floor");
    expect(findings).toHaveLength(1);
    expect(linesOf(findings[0])[1]).toBe(edited[0]);
    expect(findings[0].blame).toContain(`One small edit to sokoban.py:${edited[0]} cures`);
  });

  test("tells which of two like lines is wrong", async () => {
    const { findings, edited } = await checked("sudoku-mixed/block-arithmetic");
    expect(findings.map((finding) => linesOf(finding)[1])).toEqual(edited);
  });

  test("claims no cure where a literal is lacking, though many edits put the witness right", async () => {
    const { findings, edited } = await checked("sokoban-sums/nothing-moves");
    expect(findings.map((finding) => linesOf(finding)[0])).toEqual(edited);
    expect(findings[0].blame).not.toContain("small edit");
  });

  test("takes an edit that always says no for no cure of a formula that accepts everything", async (context) => {
    onlyIfThorough(context);
    const settings = { python: { interpreter: needPysat(context) } };
    const { findings } = await checked("sokoban_pool/into-wall-lands-anywhere", settings);
    expect(findings).toMatchObject([{ part: "clauses", lines: [] }]);
  });

  test("finds a missing rule behind a wrong line that no edit can cure alone", async (context) => {
    onlyIfThorough(context);
    needProgram(context, "python3");
    const { findings, edited } = await checked("sokoban_flat_offsets/no-step-into-first-column+boxes-merge");
    expect(linesOf(findings[0])).toContain(edited[0]);
    expect(findings.map(({ clause }) => clause?.missing)).toEqual([undefined, true]);
  });

  test("takes the hole that a helpful edit makes for no second fault", async (context) => {
    onlyIfThorough(context);
    needProgram(context, "python3");
    expect((await checked("sokoban_course_class/push-ignores-origin")).findings).toHaveLength(1);
  });

  test("gives the line whose cure changes less, before one that only makes up for it", async (context) => {
    needProgram(context, "python3");
    const { text, lineOf } = withEdits(LISTED, [
      "        return (limit + 1 + time) * area +",
      "        layer = area\n        skipped = layer * limit\n        return skipped + time * layer +",
    ]);
    const { findings } = await check({ encoder: folderWith({ "q2.py": text }), config: {}, seed: 1, jobs: 1 });
    expect(findings.map(linesOf)).toEqual([expect.arrayContaining([lineOf("skipped =")])]);
    expect(findings[0].blame).toContain(`q2.py:${lineOf("skipped =")} or q2.py:${lineOf("layer =")} cures`);
  });

  test("finds a cell that may stay empty, behind blocks that refuse a right grid", async (context) => {
    onlyIfThorough(context);
    const { findings } = await checked("sudoku-house-lists/block-corner-wrong+cell-may-be-empty");
    expect(findings.map(({ rule }) => rule)).toEqual([
      expect.stringContaining("keeps apart"),
      expect.stringContaining("stay empty"),
    ]);
  });

  test("finds a given that is ignored, behind a rule that refuses every grid", async () => {
    const { findings, edited } = await checked("sudoku-bit-fields/blocks-too-wide+last-givens-ignored");
    expect(findings.map(linesOf)).toEqual(edited.map((line) => expect.arrayContaining([line])));
    expect(findings[1].message).toContain("once your other fault is mended");
  });
});
