import { SourceMap, type SourceMapping } from "node:module";
import type { SourceLine } from "../../results/results.ts";
import { type EncoderSource, languageOf } from "../../sandbox/encoder-source.ts";
import { ownLineOf } from "../../sandbox/javascript/own-lines.ts";
import { nameOf } from "./source.ts";
import { type Token, tokensOf } from "./tokens.ts";

/** A line as the guest runs it. The places of its tokens are those that a `Rewrite` counts. */
export interface RunnableLine extends SourceLine {
  readonly tokens: Token[];
}

const LARGEST_FILE = 200_000;

/** By name, the lines of an encoder. A program has none, since each edit would cost a build. */
export async function runnableLines(encoder: EncoderSource): Promise<Map<string, RunnableLine>> {
  const lines = new Map<string, RunnableLine>();
  const add = (code: string, file: string, lineAt: (row: number, column: number) => SourceLine | undefined): void => {
    const starts = [0, ...Array.from(code.matchAll(/\r\n|\r|\n/g), ({ 0: end, index }) => index + end.length)];
    let row = 0;
    for (const token of code.length > LARGEST_FILE ? [] : tokensOf(code, file)) {
      while ((starts[row + 1] ?? Number.POSITIVE_INFINITY) <= token.at) row++;
      const at = lineAt(row, token.at - (starts[row] as number));
      if (at && !lines.has(nameOf(at))) lines.set(nameOf(at), { ...at, tokens: [] });
      if (at) lines.get(nameOf(at))?.tokens.push(token);
    }
  };
  if (languageOf(encoder) === "python") {
    for (const [file, bytes] of encoder.files) {
      // A character for each byte, whatever the file's encoding.
      if (/\.py$/i.test(file)) add(Buffer.from(bytes).toString("latin1"), file, (row) => ({ file, line: row + 1 }));
    }
  } else if (languageOf(encoder) === "javascript") {
    const bundled = await (await import("../../sandbox/javascript/bundle.ts")).bundle(encoder);
    if (bundled.kind === "error") return lines;
    const map = new SourceMap(JSON.parse(bundled.sourceMap));
    add(bundled.code, "bundle.js", (row, column) => {
      const entry: Partial<SourceMapping> = map.findEntry(row, column);
      return entry.generatedLine === row ? ownLineOf(entry) : undefined;
    });
  }
  return lines;
}
