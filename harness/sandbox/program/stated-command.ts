import { posix } from "node:path";
import { toolNamed } from "./tools.ts";

export interface StatedProgram {
  /** In lower case, and without folder or ending. Undefined for a command such as `make run`. */
  readonly name?: string;
  readonly arguments: string;
  /** The command says how to start it too, as in `python3 solve.py`, and so may work as it stands. */
  readonly hasLauncher: boolean;
}

/** Words between a launcher and the program. */
const FILLER = /^(run|exec|env|-.*|\.|.*[{=:*].*)$/;
const TAKES_A_VALUE = /^(-cp|-classpath|--class-path|-C)$/;

/** Which program a contract's command names, and what it is given. */
export function programOf(command: string): StatedProgram {
  const words = [...command.matchAll(/\S+/g)];
  const index = words.findIndex(([word], at) => {
    return !toolNamed(word) && !FILLER.test(word) && !TAKES_A_VALUE.test(words[at - 1]?.[0] ?? "");
  });
  const word = words[index];
  if (!word) return { arguments: "", hasLauncher: true };
  return {
    name: posix.parse(word[0].replace(/["']/g, "")).name.toLowerCase(),
    arguments: command.slice(word.index + word[0].length).trim(),
    hasLauncher: index > 0,
  };
}
