import { buffer } from "node:stream/consumers";
import { ZipFile } from "yazl";
import { InputError } from "../../files/input-error.ts";
import { counted } from "../../problems/quote.ts";
import type { SubmissionRecord } from "../../results/results.ts";
import { readWorksheet } from "../../results/roster/moodle-worksheet.ts";
import { studentPage } from "../pages.ts";
import type { Export, ExportRequest } from "./export.ts";
import { describeSubmission, matchRoster, withoutGrade } from "./match.ts";

interface Delivery extends Pick<Export, "lists" | "warnings"> {
  readonly pages: readonly { name: string; lmsId: string; submission: SubmissionRecord }[];
}

const GROUP_WORD = /(?<!\p{L})(team|group|gruppe|groupe|grupo|gruppo|groep|[eé]quipe|equipo|pair|squad)(?!\p{L})/iu;

/** The zip for "Upload multiple feedback files in a zip": each participant's own page. */
export async function moodleFeedbackExport({ results, roster }: ExportRequest): Promise<Export> {
  const { submissions } = results;
  const { pages, lists, warnings } = roster === undefined ? byDownload(submissions) : byWorksheet(submissions, roster);
  const zip = new ZipFile();
  const mtime = new Date(2000, 0, 1);
  for (const [path, submission] of new Map(pages.map((page) => [entryName(page), page.submission]))) {
    zip.addBuffer(Buffer.from(studentPage(results, submission)), path, { mtime, forceDosTimestamp: true });
  }
  zip.end();
  return { content: await buffer(zip.outputStream), summary: counted(pages.length, "page"), lists, warnings };
}

/** Moodle splits the name at `_` and reads the number from the second part. It skips names that start with `.` or `~`. */
function entryName({ name, lmsId }: Delivery["pages"][number]): string {
  const words = name.match(/[\p{L}\p{M}\p{N}'-]+/gu)?.join(" ") ?? "Participant";
  return `${[...words].slice(0, 50).join("")}_${lmsId}_assignsubmission_file_feedback.html`;
}

function byWorksheet(submissions: readonly SubmissionRecord[], file: string): Delivery {
  const { sheet, roster } = readWorksheet(file, submissions);
  const { graded, waiting, lists } = matchRoster(submissions, roster);
  const pages = [...graded, ...waiting].map(([{ name, lmsId }, submission]) => ({ name, lmsId, submission }));
  return { pages, lists, warnings: sheet.warnings };
}

/** Only the worksheet can tell a group's number from a participant's, so any sign of groups calls for it. */
function byDownload(submissions: readonly SubmissionRecord[]): Delivery {
  const uploads = submissions.flatMap((submission) => {
    const own = submission.authors.filter(({ lms }) => lms === "moodle");
    return own.map(({ name, lmsId = "" }) => ({ name, lmsId, submission }));
  });
  const needed = "so moodle-feedback needs --roster: the assignment's grading worksheet";
  if (uploads.length === 0) throw new InputError(`These results are not from a Moodle download, ${needed}`);
  const numbers = uploads.map(({ lmsId }) => lmsId);
  const isMembersCopy = (name: string): boolean => /^\S+ [^-]+-\p{L}+ \p{L}/u.test(name);
  const doubtful = uploads.find(({ name, lmsId }, at) => {
    return !/^\d+$/.test(lmsId) || numbers.indexOf(lmsId) < at || (GROUP_WORD.test(name) && !isMembersCopy(name));
  });
  if (doubtful) throw new InputError(`"${doubtful.name}" may be a group, whose number is no participant's, ${needed}`);
  const served = (submission: SubmissionRecord): boolean =>
    submission.authors.length > 0 && submission.authors.every(({ lms }) => lms === "moodle");
  const unserved = submissions.filter((submission) => !served(submission)).map(describeSubmission);
  return {
    pages: uploads,
    lists: [
      { title: "Submissions with an author whom only --roster can find", items: unserved },
      ...withoutGrade(submissions),
    ],
    warnings: ["without --roster each number is taken for a participant's; for a group assignment, give the worksheet"],
  };
}
