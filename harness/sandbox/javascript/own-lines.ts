import { SourceMap, type SourceMapping } from "node:module";
import type { SourceLine } from "../../results/results.ts";
import { SCRIPT_NAME } from "./realm.ts";

const FRAME = new RegExp(`^\\s*at (?:(.*) \\()?${SCRIPT_NAME}:(\\d+):(\\d+)`, "gm");

/** Reduces V8's stack traces to the submission's own files and lines. */
export class OwnLines {
  readonly #text: string;
  #map: SourceMap | undefined;

  constructor(sourceMap: string) {
    this.#text = sourceMap;
  }

  /** Innermost first. */
  of(stack: string): (SourceLine & { name?: string })[] {
    this.#map ??= new SourceMap(JSON.parse(this.#text));
    const map = this.#map;
    return [...stack.matchAll(FRAME)].flatMap(([, name, line, column]) => {
      const place = ownLineOf(map.findEntry(Number(line) - 1, Number(column) - 1));
      return place ? { ...place, name: name?.includes("own:") ? undefined : name } : [];
    });
  }
}

/** Undefined where a source map's entry leads to our code, or to the bundler's. */
export function ownLineOf(entry: Partial<SourceMapping>): SourceLine | undefined {
  const file = entry.originalSource?.match(/^own:(.*)/s)?.[1];
  return file === undefined ? undefined : { file: unescaped(file), line: (entry.originalLine ?? 0) + 1 };
}

/** A source map holds paths as URLs. */
function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}
