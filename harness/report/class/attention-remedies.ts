import type { FlagKind } from "../../results/flag-kinds.ts";
import type { Flag, Results, SubmissionRecord } from "../../results/results.ts";
import { points } from "../words/numbers.ts";

/** One way to settle an item. Words in capitals are for staff to fill in. */
export type Remedy = { readonly does: string } & (
  | { readonly column: string; readonly value: string }
  | { readonly config: object }
  | { readonly command: string }
);

interface Item {
  readonly results: Results;
  readonly submission: SubmissionRecord;
  readonly flag: Flag;
}

const ACCEPT: Remedy = { does: "Let the points stand", column: "adjustment", value: "0" };
const DEDUCT: Remedy = { does: "Take points off", column: "adjustment", value: "-POINTS" };

const FOR_FLAG: Readonly<Record<FlagKind, (item: Item) => Remedy[]>> = {
  "answer-not-from-solver": (item) => [ACCEPT, forfeit(item)],
  "same-formula": () => [ACCEPT, DEDUCT],
  "fault-outside-bank": () => [ACCEPT],
  "graded-with-real-pysat": () => [ACCEPT],
  "other-calling-convention": ({ results }) => [ACCEPT, DEDUCT, byHand(results)],
  "cases-skipped": () => [{ does: "Give everyone more time", config: { limits: { cpuSeconds: "SECONDS" } } }, ACCEPT],
  "does-not-load": () => [
    { does: "Use another Python", config: { python: { interpreter: "PATH" } } },
    { does: "Allow a package", config: { python: { packages: ["python-sat", "PACKAGE"] } } },
    ACCEPT,
  ],
  "other-file": (item) => [pin(item.submission, problemOf(item), otherFile(item)), ACCEPT],
  "no-encoder": ({ results, submission }) => [pin(submission, results.problems[0]?.name), byHand(results), ACCEPT],
  "file-not-read": ({ results }) => [byHand(results), ACCEPT],
  "no-diagnosis": ({ submission }) => [regrade("Search again", submission), ACCEPT],
  "several-submissions": (item) => [
    { does: "Grade each folder as a student's", command: "satgrade grade SUBMISSIONS --layout sections" },
    pin(item.submission, problemOf(item)),
    ACCEPT,
  ],
  "handed-in-twice": () => [
    { does: "Give both copies the score that counts", column: "score", value: "POINTS" },
    ACCEPT,
  ],
  "earlier-attempt": ({ results }) => [byHand(results), ACCEPT],
  "unclear-author": () => [
    {
      does: "Match it by name in the gradebook",
      command: "satgrade export canvas --roster gradebook.csv --out filled.csv",
    },
    ACCEPT,
  ],
};

/** A later release's results may have kinds that we do not know. */
export function remediesForFlag(item: Item): Remedy[] {
  return Object.hasOwn(FOR_FLAG, item.flag.kind) ? FOR_FLAG[item.flag.kind as FlagKind](item) : [ACCEPT, DEDUCT];
}

export function remediesForUngraded(results: Results, submission: SubmissionRecord, reason: string): Remedy[] {
  const caseId = submission.results.find((result) => result.reason === reason)?.case;
  const problem = results.cases.find(({ id }) => id === caseId)?.problem;
  const mend = /\bpin(s|ned)?\b/.test(reason)
    ? pin(submission, problem)
    : regrade("Once the cause is mended", submission);
  return [mend, byHand(results)];
}

/** With no policy there is nothing beside the automatic points, and the file has no column for them. */
function automaticColumn({ policy }: Results): string {
  return policy ? "automatic" : "score";
}

function byHand(results: Results): Remedy {
  return { does: "Mark the code by hand", column: automaticColumn(results), value: "POINTS" };
}

/** Gives nothing for any problem with this kind of flag, so that one line settles them all. */
function forfeit({ results, submission, flag: { kind } }: Item): Remedy {
  const named = submission.flags
    .filter((flag) => flag.kind === kind)
    .map((flag) => problemOf({ results, submission, flag }));
  const lost = results.problems.filter(({ name }) => named.includes(name) || named.includes(undefined));
  const rest = results.problems
    .filter((problem) => !lost.includes(problem))
    .map(({ name }) => submission.subscores[name]);
  const value = rest.includes(null) ? "POINTS" : points(rest.reduce((sum: number, score) => sum + (score ?? 0), 0));
  return {
    does: `Give nothing for ${lost.map(({ title }) => title).join(" and ")}`,
    column: automaticColumn(results),
    value,
  };
}

function pin({ id }: SubmissionRecord, problem = "PROBLEM", file = "FILE"): Remedy {
  return { does: "Choose the file to grade", config: { pins: { [id]: { [problem]: file } } } };
}

function regrade(does: string, { id }: SubmissionRecord): Remedy {
  const word = /^\w[\w.@-]*$/.test(id) ? ` ${id}` : `='${id.replaceAll("'", "'\\''")}'`;
  return { does, command: `satgrade grade SUBMISSIONS --only${word}` };
}

/** A flag about one encoder starts with its file. Undefined unless that tells the problem. */
function problemOf({ results, submission, flag }: Item): string | undefined {
  const named = results.problems.filter(({ name }) => flag.message.startsWith(`${submission.files[name]} `));
  const [only, other] = named.length > 0 ? named : results.problems;
  return other ? undefined : only?.name;
}

function otherFile({ flag }: Item): string | undefined {
  return /also in (.+?)(?:, |\. |\.$)/.exec(flag.message)?.[1];
}
