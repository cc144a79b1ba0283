import { counted } from "../../problems/quote.ts";
import type { Form, HandIn } from "./hand-in.ts";

const FORMS: Readonly<Record<Form, string>> = {
  Moodle: "a Moodle download, with Moodle's participant or group numbers as ids",
  Canvas: "a Canvas download, with Canvas's user ids",
  Blackboard: "a Blackboard download, with Blackboard's user names as ids",
  Gradescope: "a Gradescope export, with Gradescope's folder names as ids",
  folders: "a folder or archive for each, with its name as the id",
  files: "loose files, with the ids in their names",
  alone: "one submission alone",
};
const IDS_SHOWN = 6;

/** How a download was read: a line for the whole, and one for each section and form if there are several. */
export function describeDownload(path: string, handIns: readonly HandIn[]): string[] {
  const groups = new Map<string, string[]>();
  for (const { id, form, section } of handIns) {
    const words = `${section ? `${section.join("/")}, ` : ""}${FORMS[form]}`;
    groups.set(words, [...(groups.get(words) ?? []), id]);
  }
  const listed = (ids: readonly string[]): string =>
    ids.length > IDS_SHOWN ? `${ids.slice(0, IDS_SHOWN - 1).join(", ")} ... ${ids.at(-1)}` : ids.join(", ");
  const whole = `Read ${counted(handIns.length, "submission")} from ${path}`;
  if (groups.size === 1) return [...groups].map(([words, ids]) => `${whole}: ${words} (${listed(ids)})`);
  return [`${whole}:`, ...[...groups].map(([words, ids]) => `  ${words}: ${ids.length} (${listed(ids)})`).sort()];
}
