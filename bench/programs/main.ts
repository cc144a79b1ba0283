// Grades a class of programs with satgrade and with a shell loop of make and minisat, both on all cores.
// Usage: npm run bench:programs -- [ROUNDS]. A round is 5 grids and 6 boards, and the default of 8 is the most.
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { type Cost, costOf } from "../grading/measure.ts";
import { HAND_INS } from "./class.ts";
import { byLoop, bySatgrade, verdictsIn, writeCourse } from "./two-graders.ts";

const rounds = Number(process.argv[2] ?? 8);
const jobs = availableParallelism();
const words = ({ seconds, cpuSeconds }: Cost): string => `${seconds.toFixed(1)} s (${cpuSeconds.toFixed(1)} s of CPU)`;

const root = mkdtempSync(join(tmpdir(), "satgrade-bench-"));
try {
  for (const problem of new Set(HAND_INS.map((each) => each.problem))) {
    const folder = join(root, problem);
    const handIns = HAND_INS.filter((each) => each.problem === problem);
    writeCourse(folder, handIns, rounds);
    const loop = await costOf(() => byLoop(folder, jobs));
    const ours = await costOf(() => bySatgrade(folder, jobs));
    const verdicts = verdictsIn(ours.value);
    const all = Object.entries(loop.value).flatMap(([id, cases]) =>
      Object.entries(cases).map(([name, theirs]) => ({ id, name, theirs, own: verdicts[id]?.[name] })),
    );
    const differing = all.filter(({ theirs, own }) => theirs !== own);
    console.log(`${problem}: ${handIns.length} hand-ins, ${ours.value.cases.length} cases, ${jobs} cores`);
    console.log(`  the loop  ${words(loop)}`);
    console.log(`  satgrade  ${words(ours)}, ${(ours.seconds / loop.seconds).toFixed(2)} of the loop's time`);
    console.log(`  ${all.length - differing.length} of ${all.length} verdicts agree`);
    for (const { id, name, theirs, own } of differing) console.log(`    ${id} on ${name}: ${own}, not ${theirs}`);
    if (differing.length > 0) process.exitCode = 1;
  }
} finally {
  rmSync(root, { recursive: true });
}
