import { counted } from "../../problems/quote.ts";
import { describeDeadline, describeLateness, excessIn, someIds } from "../../results/mark-words.ts";
import type { Results, SubmissionRecord } from "../../results/results.ts";
import { isDecided } from "../../results/total.ts";
import { groupBy } from "../group-by.ts";
import { excerpt } from "../words/excerpt.ts";
import { points } from "../words/numbers.ts";
import { Lines } from "./attention-lines.ts";
import { type Remedy, remediesForFlag, remediesForUngraded } from "./attention-remedies.ts";

/** Longer lists start folded, so that they do not bury what follows. */
export const MOST_UNFOLDED = 8;
/** Lines for one remedy differ only in the id, so a few show the way. */
const MOST_LINES = 3;

export type Link = (submission: SubmissionRecord) => { name: string; id?: string; href: string };

interface Item {
  readonly submission: SubmissionRecord;
  readonly evidence: string;
  /** None for what staff have settled. */
  readonly remedies: readonly Remedy[];
}

interface Topic {
  readonly title: string;
  readonly items: readonly Item[];
  /** What holds for all of its items. */
  readonly advice?: string;
  readonly commands?: readonly string[];
}

/** What needs a person, with its evidence and the lines that settle it. Submissions that share a cause go together. */
export function attention(results: Results, link: Link) {
  const lines = new Lines(results);
  const topics = [
    ungraded(results),
    awaitingSearch(results),
    ...flagged(results),
    unmarked(results),
    excess(results),
    ...late(results),
  ];
  const cards = topics
    .filter(({ items }) => items.length > 0)
    .map(({ items, ...topic }) => {
      const count = new Set(items.map(({ submission }) => submission)).size;
      const alike = groupBy(items, ({ evidence, remedies }) => `${remedies.length > 0} ${evidence}`);
      const causes = [...alike.values()].map((group) => causeView(group, lines, link));
      const isSettled = causes.every((cause) => cause.isSettled);
      // An override may have been given for something else, so it folds no evidence away.
      const open = causes.length <= MOST_UNFOLDED && count <= 5 * MOST_UNFOLDED;
      return { ...topic, count, causes, isSettled, open };
    });
  return { cards, legend: lines.legend };
}

function causeView(items: readonly Item[], lines: Lines, link: Link) {
  const ways = items.flatMap(({ submission, remedies }) => {
    return remedies.map((remedy) => ({
      does: remedy.does,
      column: "column" in remedy && remedy.column,
      ...lines.lineFor(remedy, submission.id),
    }));
  });
  return {
    links: [...new Set(items.map(({ submission }) => submission))].map(link),
    message: excerpt(items[0]?.evidence ?? "", 2000),
    isSettled: ways.length === 0,
    ways: [...groupBy(ways, ({ does }) => does)].map(([does, alike]) => {
      const texts = [...new Set(alike.map(({ text }) => text))];
      return {
        does,
        column: alike[0]?.column,
        where: alike[0]?.where,
        texts: texts.slice(0, MOST_LINES),
        more: texts.length > MOST_LINES,
      };
    }),
  };
}

function ungraded(results: Results): Topic {
  const items = results.submissions
    .filter(({ score, override }) => score === null && override?.automatic === undefined)
    .flatMap((submission) => {
      const reasons = submission.results.flatMap(({ verdict, reason = "" }) =>
        verdict === "not-graded" ? reason : [],
      );
      return [...new Set(reasons)].slice(0, 5).map((evidence) => {
        return { submission, evidence, remedies: remediesForUngraded(results, submission, evidence) };
      });
    });
  return { title: "Not graded", items };
}

function awaitingSearch({ submissions }: Results): Topic {
  const items = submissions.flatMap((submission): Item[] => {
    const kinds = submission.held?.filter((kind) => !submission.flags.some((flag) => flag.kind === kind)) ?? [];
    const evidence = `The config holds ${kinds.join(" and ")}, which only the search for faults can rule out.`;
    const remedies = [
      { does: "Finish the search", command: "satgrade grade SUBMISSIONS" },
      { does: "Release the grade unsearched", column: "adjustment", value: "0" },
    ];
    return kinds.length > 0 ? [{ submission, evidence, remedies }] : [];
  });
  return { title: "Held until the search ends", items };
}

/** Those that hold a grade back come first. */
function flagged(results: Results): Topic[] {
  const flags = results.submissions.flatMap((submission) => submission.flags.map((flag) => ({ submission, flag })));
  const holds = (kind: string): boolean => results.policy?.hold?.includes(kind) ?? false;
  const kinds = [...groupBy(flags, ({ flag }) => flag.kind)];
  return kinds
    .sort(([first], [second]) => Number(holds(second)) - Number(holds(first)))
    .map(([kind, alike]): Topic => {
      const items = alike.map(({ submission, flag }) => {
        const remedies = isDecided(submission.override) ? [] : remediesForFlag({ results, submission, flag });
        const isHeldOtherwise = submission.held?.some((held) => held !== kind);
        const warned = (remedy: Remedy): Remedy =>
          isHeldOtherwise && "column" in remedy
            ? { ...remedy, does: `${remedy.does}, which lifts all its holds` }
            : remedy;
        return { submission, evidence: flag.message, remedies: remedies.map(warned) };
      });
      const isHeld = holds(kind) && items.some(({ remedies }) => remedies.length > 0);
      const topic = { title: `${isHeld ? "Held for" : "Flagged"} ${kind}`, items };
      if (kind === "fault-outside-bank") return { ...topic, ...hardening(results) };
      return isHeld ? { ...topic, advice: "No export has these grades until a line settles them." } : topic;
    });
}

/** A new case costs points only where the encoder has some to lose, and no override fixes them. */
function hardening({ submissions }: Results): Pick<Topic, "advice" | "commands"> {
  const moved = submissions.filter(({ findings, subscores, override }) => {
    const isFixed = (override?.score ?? override?.automatic) !== undefined;
    return !isFixed && findings.some(({ problem, outsideBank }) => outsideBank && (subscores[problem] ?? 0) > 0);
  });
  if (moved.length === 0) return { advice: "Adding these puzzles to the bank would cost these submissions nothing." };
  return {
    advice: `Adding the class’s witnesses to the bank and regrading would lower the score of ${counted(moved.length, "submission")}: ${someIds(moved)}. Others who lost points may move a little, since the new cases take a share of the same total.`,
    commands: ["satgrade cases harden --out hardened-cases", "satgrade grade SUBMISSIONS --cases hardened-cases"],
  };
}

function unmarked({ submissions }: Results): Topic {
  const items = submissions
    .filter(({ score }) => score === null)
    .flatMap((submission) =>
      (submission.manual ?? [])
        .filter(({ score }) => score === null)
        .map(({ name, maxScore }) => ({
          submission,
          evidence: `${name} (out of ${points(maxScore)}) is empty.`,
          remedies: [{ does: "Enter the mark", column: name, value: "POINTS" }],
        })),
    );
  const advice = "This writes a row for everyone, and keeps what is there:";
  return { title: "Waiting for manual marks", items, advice, commands: ["satgrade export marksheet"] };
}

function excess({ submissions }: Results): Topic {
  const items = submissions.flatMap((submission) => {
    const { override = {}, manual = [] } = submission;
    const part = manual.find(({ score, maxScore }) => (score ?? 0) > maxScore)?.name;
    const column = part ?? (["score", "automatic"] as const).find((key) => override[key] !== undefined) ?? "adjustment";
    const remedies = [{ does: "Unless it is a bonus, correct that cell", column, value: "POINTS" }];
    return excessIn(submission)
      .slice(0, 1)
      .map((words) => ({ submission, evidence: `It has ${words}.`, remedies }));
  });
  return { title: "Above the maximum", items };
}

function late({ submissions, policy }: Results): Topic[] {
  if (!policy?.late) {
    const rule = { late: { deadline: "YYYY-MM-DDTHH:MM:SS+HH:MM", percentPerDay: 10 } };
    const remedies = [
      { does: "Set a rule for all", config: rule },
      { does: "Take points off", column: "adjustment", value: "-POINTS" },
    ];
    const evidence = "The download calls this work late. The config has no rule, so nothing is taken off.";
    const items = submissions
      .filter(({ late }) => late)
      .map((submission) => ({ submission, evidence, remedies: isDecided(submission.override) ? [] : remedies }));
    return [{ title: "Late", items }];
  }
  const open = submissions.filter(({ override }) => override?.score === undefined);
  const doubtful = open.flatMap((submission): Item[] => {
    const { doubt, handedIn, marked } = submission.lateness ?? {};
    const remedies: Remedy[] = [{ does: "Give the days begun, 0 if on time", column: "days_late", value: "DAYS" }];
    if (!handedIn && !marked) {
      remedies.push({ does: "From Moodle, add to late", config: { times: ["worksheet.csv"] } });
    }
    return doubt ? [{ submission, evidence: doubt, remedies }] : [];
  });
  const charged = open.flatMap((submission): Item[] => {
    const { lateness } = submission;
    if (!lateness?.days) return [];
    const { handedIn, deadline, daysByStaff, days } = lateness;
    const when = daysByStaff
      ? "Staff counted the days."
      : `Due ${describeDeadline(deadline)}; ${handedIn?.source} says ${handedIn?.time}.`;
    const remedies = daysByStaff ? [] : [{ does: "Excuse it", column: "days_late", value: "0" }];
    const extension = { does: "Grant an extension, in days or as a time", column: "extension", value: String(days) };
    const ways = daysByStaff || lateness.extended ? remedies : [extension];
    return [{ submission, evidence: `${describeLateness(lateness)}. ${when}`, remedies: ways }];
  });
  return [
    { title: "Days late not known", items: doubtful, advice: "Nothing is taken off until you give the days." },
    { title: "Late", items: charged },
  ];
}
