// Times the pages of a large class, made by repeating the submissions of a real results.json.
// Usage: npm run bench:pages -- reports/results.json [SUBMISSIONS]
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writePages } from "../harness/report/pages.ts";
import { readResults } from "../harness/results/file.ts";

const [file = "reports/results.json", size = "1000"] = process.argv.slice(2);
if (!existsSync(file)) {
  console.error(`${file}: no such file. Run npm start first, or name a results.json.`);
  process.exit(2);
}
const sample = readResults(file);
const submissions = Array.from({ length: Number(size) }).flatMap((_, index) => {
  const original = sample.submissions[index % sample.submissions.length];
  return original ? { ...original, id: `${original.id}-${index}` } : [];
});
const out = mkdtempSync(join(tmpdir(), "satgrade-bench-"));
try {
  for (const run of ["first time", "nothing changed"]) {
    const [start, cpu] = [performance.now(), process.cpuUsage()];
    writePages({ ...sample, submissions }, out);
    const { user, system } = process.cpuUsage(cpu);
    const perPage = (milliseconds: number): string => (milliseconds / submissions.length).toFixed(1);
    console.log(
      `${run}: ${perPage(performance.now() - start)} ms a page, ${perPage((user + system) / 1000)} ms of CPU`,
    );
  }
  const kilobytes = (...path: string[]): number => Math.round(statSync(join(out, ...path)).size / 1000);
  const sizes = readdirSync(join(out, "students"))
    .map((name) => kilobytes("students", name))
    .sort((a, b) => a - b);
  console.log(`student pages: median ${sizes[sizes.length >> 1]} KB, largest ${sizes.at(-1)} KB`);
  console.log(`class page: ${kilobytes("index.html")} KB`);
} finally {
  rmSync(out, { recursive: true });
}
