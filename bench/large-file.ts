// Samples 500 of a million Sudoku puzzles, and holds the time against reading the file's lines and no more.
// Usage: npm run bench:sample -- [PUZZLES]
import { appendFileSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Random } from "../harness/problems/random.ts";
import { run, satgrade } from "./grading/measure.ts";

const BATCH = 1000;
const batches = Math.ceil(Number(process.argv[2] ?? 1_000_000) / BATCH);
const solved = Array.from(
  { length: 81 },
  (_, cell) => ((cell + Math.floor(cell / 9) * 3 + Math.floor(cell / 27)) % 9) + 1,
);
const random = new Random(1);
const puzzles = Array.from({ length: BATCH }, () => solved.map((digit) => (random.chance(0.55) ? 0 : digit)).join(""));

const FORMS: Record<string, { header: string; entry(puzzle: string): string }> = {
  lines: { header: "", entry: (puzzle) => `${puzzle}\n` },
  "CSV with solutions": { header: "puzzle,solution\n", entry: (puzzle) => `${puzzle},${solved.join("")}\n` },
};
const READ_LINES = `require("readline").createInterface({ input: require("fs").createReadStream(process.argv[1]) })`;

const folder = mkdtempSync(join(tmpdir(), "satgrade-bench-"));
try {
  const [file, config] = [join(folder, "many.txt"), join(folder, "config.json")];
  writeFileSync(config, JSON.stringify({ cases: [file], sample: { sudoku: 500 } }));
  for (const [name, { header, entry }] of Object.entries(FORMS)) {
    writeFileSync(file, header);
    const batch = puzzles.map(entry).join("");
    for (let done = 0; done < batches; done++) appendFileSync(file, batch);
    const plain = await run(process.execPath, ["-e", READ_LINES, file]);
    const { seconds, ownMiB, stdout } = await satgrade("cases", "--config", config);
    console.log(`${name}, ${Math.round(statSync(file).size / 2 ** 20)} MiB. ${stdout.split("\n")[0]}`);
    const ratio = (seconds / plain.seconds).toFixed(1);
    console.log(`  ${seconds.toFixed(1)} s, ${ratio} times Node's readline; ${Math.round(ownMiB)} MiB at most`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
