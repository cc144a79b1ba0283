import type { Language } from "../sandbox/encoder-source.ts";
import type { Program } from "../sandbox/javascript/realm.ts";
import { tracedScript } from "../sandbox/javascript/trace-source.ts";
import type { Launch } from "../sandbox/launch.ts";
import { HEADER_BYTES } from "../sandbox/protocol.ts";
import type { Renumbered, TracedScript, TraceRequest } from "../sandbox/trace-report.ts";

const scripts = new WeakMap<Launch, Promise<TracedScript | undefined>>();

/** A Python guest adds the hooks itself. A JavaScript guest has no parser, so it gets its script with them in. */
export async function traceRequest(
  { language, launch }: { language: Language; launch: Launch },
  renumber: readonly Renumbered[] = [],
): Promise<TraceRequest> {
  if (language !== "javascript") return { renumber };
  if (!scripts.has(launch)) {
    const { code, sourceMap }: Program = JSON.parse(Buffer.from(launch.opening.subarray(HEADER_BYTES)).toString());
    // Code that is too deep or too new for the parser still runs, and gives a formula without sites.
    scripts.set(
      launch,
      tracedScript(code, sourceMap).catch(() => undefined),
    );
  }
  return { renumber, script: await scripts.get(launch) };
}
