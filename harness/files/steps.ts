/** Work that may take long says what it is doing. Nothing hears it unless the command line subscribes. */
import { channel } from "node:diagnostics_channel";

/** Carries the innermost step's words, or undefined while there is nothing to say. */
export const STEPS = channel("satgrade.steps");

interface Step {
  reword(words: string): void;
  end(): void;
}

const open: { words?: string }[] = [];
const publish = (): void => STEPS.publish(open.at(-1)?.words);

/** A step without words keeps the outer ones quiet, for work that shows its own progress. */
export function beginStep(words?: string): Step {
  const step = { words };
  open.push(step);
  publish();
  return {
    reword(later) {
      step.words = later;
      publish();
    },
    end() {
      open.splice(open.indexOf(step), 1);
      publish();
    },
  };
}

/** Runs `work` as a step, which it can reword as it gets on. Work that blocks the thread is welcome. */
export async function inStep<T>(words: string, work: (reword: Step["reword"]) => T | Promise<T>): Promise<T> {
  const { reword, end } = beginStep(words);
  try {
    return await work(reword);
  } finally {
    end();
  }
}
