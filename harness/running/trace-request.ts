import type { Language } from "../sandbox/encoder-source.ts";
import type { Program } from "../sandbox/javascript/realm.ts";
import { tracedScript } from "../sandbox/javascript/trace-source.ts";
import type { Launch } from "../sandbox/launch.ts";
import { HEADER_BYTES, rewritten } from "../sandbox/protocol.ts";
import type { TracedScript, TraceRequest } from "../sandbox/trace-report.ts";
import type { Task } from "./run.ts";

/** By launch, and then by the edits that are in place. */
const scripts = new WeakMap<Launch, Map<string, Promise<TracedScript | undefined>>>();

/** A Python guest adds the hooks itself. A JavaScript guest has no parser, so it gets its script with them in. */
export async function traceRequest(
  { language, launch }: { language: Language; launch: Launch },
  { renumber = [], rewrites = [] }: Pick<Task, "renumber" | "rewrites">,
): Promise<TraceRequest> {
  if (language !== "javascript") return { renumber };
  const made = scripts.get(launch) ?? new Map<string, Promise<TracedScript | undefined>>();
  scripts.set(launch, made);
  const key = JSON.stringify(rewrites);
  if (!made.has(key)) {
    const { code, sourceMap }: Program = JSON.parse(Buffer.from(launch.opening.subarray(HEADER_BYTES)).toString());
    // Code that is too deep or too new for the parser still runs, and gives a formula without sites.
    made.set(
      key,
      tracedScript(rewritten(code, rewrites), sourceMap).catch(() => undefined),
    );
  }
  return { renumber, script: await made.get(key) };
}
