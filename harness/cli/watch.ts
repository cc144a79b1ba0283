import { statSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { loadConfig } from "../config/load.ts";
import { describeError } from "../files/describe-error.ts";
import { digest } from "../files/digest.ts";
import { readOne } from "../intake/read-one.ts";

const POLL_MS = 250;

export interface Watched {
  readonly encoder: string;
  readonly config?: string;
  /** A folder that the run itself writes to. */
  readonly out: string;
}

/**
 * Calls `run` now and after each save, until `signal` aborts. A save aborts the run before it. What is polled is what a
 * check would read, since file events differ by system and by editor, and know nothing of imports.
 */
export async function onEachSave(watched: Watched, signal: AbortSignal, run: (signal: AbortSignal) => Promise<void>) {
  const look = (): Promise<string> => stateOf(watched).catch(describeError);
  const pause = (): Promise<unknown> => sleep(POLL_MS, undefined, { signal }).catch(() => undefined);
  let seen = await stateOf(watched);
  while (!signal.aborted) {
    const outdated = new AbortController();
    let failed = false;
    const running = run(outdated.signal);
    running.catch(() => {
      failed = true;
    });
    // An editor may save in several steps, so a change counts once two looks agree on it.
    for (let changed = false, settled = false; !settled && !failed && !signal.aborted; ) {
      await pause();
      const now = await look();
      settled = changed && now === seen;
      changed ||= now !== seen;
      seen = now;
    }
    outdated.abort();
    await running;
  }
}

async function stateOf({ encoder, config: configFile, out }: Watched): Promise<string> {
  const config = loadConfig(configFile);
  const { files, entry } = await readOne(encoder, config);
  const top = resolve(entry === undefined ? encoder : dirname(encoder));
  const written = resolve(out);
  const isOurs = (path: string): boolean =>
    /\.txt$/.test(path) && (dirname(join(top, path)) + sep).startsWith(written + sep);
  const own = [...files].filter(([path]) => !isOurs(path));
  const states = own.flatMap(([path, bytes]) => [
    path,
    savedAt(join(top, path)),
    Buffer.from(bytes).toString("base64"),
  ]);
  return digest([JSON.stringify(config), ...states]);
}

/** Nothing for a file inside an archive. */
function savedAt(path: string): string {
  try {
    return String(statSync(path).mtimeMs);
  } catch {
    return "";
  }
}
