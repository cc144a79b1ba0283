// Grades one submission, one case at a time. At the deadline, unfinished cases are not-graded and the rest is written.
import { grade } from "satgrade";

const [submissions, config, out, seconds] = process.argv.slice(2);
const signal = AbortSignal.timeout(1000 * Number(seconds));
await grade({ submissions, layout: "one", config, out, signal, jobs: 1, cache: false, onWarning: console.warn });
