import type { Ending } from "../running/run.ts";
import type { Files } from "../sandbox/encoder-source.ts";

/** By the minor version of Python 3 that brought it: a line that only parses from then on. The latest come first. */
const SYNTAX: readonly (readonly [number, RegExp])[] = [
  // Template strings, and several exception classes without brackets.
  [14, /^[^"'#]*\b(t|rt|tr)["']|^\s*except\s+[\w.]+(\s*,\s*[\w.]*[A-Z]\w+)+\s*:/],
  // Defaults for type parameters.
  [13, /^\s*((async\s+)?def|class|type)\s+\w+\[[^\]]*=/],
  // Type statements and parameters.
  [12, /^\s*(type\s+\w+(\[.*\])?\s*=|(async\s+)?def\s+\w+\[.+\]\s*\(|class\s+\w+\[.+\]\s*[(:])/],
  // An f-string whose field holds its own quotes, or a backslash.
  [12, /\b[rR]?[fF][rR]?(["'])(?:(?!\1).)*\{(?:(?!\1)[^{}])*(?:\1(?:(?!\1)[^{}])*\1|\\)[^{}]*\}.*\1/],
  [11, /^\s*except\s*\*|[\w\])]\[\*\w/],
  [10, /^\s*match\s+[^=\s].*:\s*(#.*)?$/],
];

/** The version of Python that this failure to load calls for, if the line has syntax that the interpreter is too old for. */
export function newerSyntax(ending: Extract<Ending, { kind: "raised" }>, files: Files): string | undefined {
  const { message, at, runtime = "" } = ending;
  const content = at && files.get(at.file);
  if (!content || !message.startsWith("SyntaxError")) return undefined;
  const line =
    Buffer.from(content)
      .toString()
      .split(/\r\n?|\n/)
      [at.line - 1]?.slice(0, 300) ?? "";
  const minor = Number(/^Python 3\.(\d+)/.exec(runtime)?.[1]);
  const [needed] = SYNTAX.find(([since, pattern]) => since > minor && pattern.test(line)) ?? [];
  return needed === undefined ? undefined : `3.${needed}`;
}
