import { expect, test } from "vitest";
import { check } from "../../harness/check.ts";
import { folderWith } from "../support/folder.ts";
import { needProgram } from "../support/needs.ts";

/** A 4x4 encoder that counts the third column to the blocks on the left. */
const ENCODER = `#!/bin/sh
awk '
function v(r, c, d) { return 16 * r + 4 * c + d }
{ for (c = 0; c < 4; c++) if (substr($0, c + 1, 1) > 0) out[n++] = v(NR - 1, c, substr($0, c + 1, 1)) }
END {
  for (r = 0; r < 4; r++) for (c = 0; c < 4; c++) {
    out[n++] = v(r, c, 1) " " v(r, c, 2) " " v(r, c, 3) " " v(r, c, 4)
    for (d = 1; d <= 4; d++) for (k = 4 * r + c + 1; k < 16; k++) {
      y = int(k / 4); x = k % 4
      if (y == r || x == c || (int(y / 2) == int(r / 2) && (x < 2) == (c < 3))) out[n++] = (0 - v(r, c, d)) " " (0 - v(y, x, d))
    }
  }
  print "p cnf 64", n
  for (i = 0; i < n; i++) print out[i], 0
}'
`;

const DECODER = `#!/bin/sh
awk '{ for (i = 1; i <= NF; i++) if ($i + 0 > 0) printf "%d%s", ($i - 1) % 4 + 1, (++n % 4 ? "" : "\\n") }'
`;

test("a program's clause is quoted in words, with its line in the DIMACS output", async (context) => {
  needProgram(context, "awk");
  const folder = folderWith({ "work/sud2sat": ENCODER, "work/sat2sud": DECODER, "cases/one.txt": "1234341221434321" });
  const { findings, text } = await check({
    encoder: `${folder}/work`,
    cases: [`${folder}/cases`],
    config: { contract: { sudoku: { kind: "dimacs", puzzle: "rows" } }, bounds: { sudoku: { sizes: [4] } } },
    puzzles: 0,
    seed: 1,
  });
  const [{ clause }] = findings;
  expect(findings[0]).toMatchObject({ part: "clauses", lines: [] });
  expect(clause?.says).toMatch(/^it never happens that row \d, column 3 holds (\d) and row \d, column [12] holds \1$/);
  expect(text).toContain(`on line ${clause?.dimacsLine} of your DIMACS output: ${clause?.literals.join(" ")} 0`);
  expect(clause?.dimacsLine).toBeGreaterThan(1);
});
