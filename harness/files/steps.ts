/** Work that may take long says what it is doing. Nothing hears it unless the command line subscribes. */
import { channel } from "node:diagnostics_channel";

/** Carries the innermost step's words, or undefined once no step is left. */
export const STEPS = channel("satgrade.steps");

const open: { words: string }[] = [];

/** Runs `work` as a step, which it can reword as it gets on. Work that blocks the thread is welcome. */
export async function inStep<T>(words: string, work: (reword: (words: string) => void) => T | Promise<T>): Promise<T> {
  const step = { words };
  const publish = (): void => STEPS.publish(open.at(-1)?.words);
  open.push(step);
  publish();
  try {
    return await work((later) => {
      step.words = later;
      publish();
    });
  } finally {
    open.splice(open.indexOf(step), 1);
    publish();
  }
}
