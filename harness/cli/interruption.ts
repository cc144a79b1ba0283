import { constants } from "node:os";

/**
 * Turns the first Ctrl-C, or a polite kill, into an abort, so that the command can end its guests and leave in order.
 * It sets the exit status that shells expect. A second one ends the process at once.
 */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(name, () => {
      process.exitCode = 128 + constants.signals[name];
      if (controller.signal.aborted) process.exit();
      controller.abort();
    });
  }
  return controller.signal;
}
