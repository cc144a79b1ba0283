import type { SourceLine } from "../../results/results.ts";
import type { Site, Trace } from "../../running/trace.ts";
import type { Files } from "../../sandbox/encoder-source.ts";

export const MOST_LINES = 3;

/** A call or a look-up with several arguments, which is how a line gets a variable for itself. */
const NAMES_A_VARIABLE = /\w\((?!-)[^()[\]]*,|\w\[[^[\]]*(\]\[|,)|\(\([^()]*,|[\w)] ?\* ?[\w(]/;
const COMPUTES = /[-+*/%<>]|[=!]=|\b(if|for|range|filter)\b/;
/** A loop that leaves something out, or lists what it goes through. */
const PICKY_LOOP = /\b(in|of)\b.*([-+*/:][^=]|\d, ?\d)|;.*[-+*/] ?\d.*;|= ?[1-9]\d*;/;
/** How much say a line has in a clause that another builds. One that stands far off has less. */
const WEIGHTS = { condition: 3, part: 3, pickyLoop: 2.5, helper: 2, name: 1.2, table: 1, loop: 0.2 };
const CONDITION = /^(\} ?)?(if|elif|else)\b/;

export const nameOf = ({ file, line }: SourceLine): string => `${file}:${line}`;

/** The first few, each once. */
export function fewLines(lines: readonly (SourceLine | undefined)[]): SourceLine[] {
  const named = lines.flatMap((each) => (each ? [[nameOf(each), { file: each.file, line: each.line }] as const] : []));
  return [...new Map(named).values()].slice(0, MOST_LINES);
}

/** A submission's text. It only ranks lines that a trace has tied to a fault, so a misjudged line costs little. */
export class Source {
  readonly #files: Files;
  readonly #lines = new Map<string, string[]>();

  constructor(files: Files) {
    this.#files = files;
  }

  textOf({ file, line }: SourceLine): string {
    return this.#linesOf(file)[line - 1]?.trim() ?? "";
  }

  /**
   * The line that built a site's clauses, and then those that had most say in them.
   * A clause that `listsOptions` may lack one because of a table that it draws on.
   */
  linesBehind(site: Site, { sites }: Trace, listsOptions = false): SourceLine[] {
    const [built, caller] = site.stack as [SourceLine, SourceLine?];
    const callers = sites.flatMap(({ stack: [inner, outer] }) =>
      inner && outer && nameOf(inner) === nameOf(built) ? nameOf(outer) : [],
    );
    const speaks = (line: SourceLine): boolean => NAMES_A_VARIABLE.test(this.textOf(line));
    const own = site.parts.filter((part) => !caller || gap(part, built) < gap(part, caller));
    // A general helper serves many rules, so the line that says which rule is meant is the likelier.
    const isShared = new Set(callers).size > 1;
    const isHelper = caller && ![built, ...(isShared ? [] : own)].some(speaks);
    const head = isHelper ? (site.stack.slice(1).find((line) => isShared || speaks(line)) ?? built) : built;
    const weightOf = (line: SourceLine, isGuard: boolean): number => {
      const text = this.textOf(line).replace(/\s(#|\/\/ ).*/, "");
      if (CONDITION.test(text)) return WEIGHTS.condition;
      if (isGuard) return PICKY_LOOP.test(text) ? WEIGHTS.pickyLoop : WEIGHTS.loop;
      return COMPUTES.test(text) || speaks(line) ? WEIGHTS.part : WEIGHTS.name;
    };
    // What a helper does for many callers is mostly right, so the lines around this caller count for more.
    const centre = isShared && head === built && caller ? caller : head;
    const near = (line: SourceLine, weight: number) => ({ line, weight: weight - Math.min(2, gap(line, centre) / 8) });
    const others = [
      ...site.parts.map((line) => near(line, weightOf(line, false))),
      ...site.guards.map((line) => near(line, weightOf(line, true))),
      { line: built, weight: WEIGHTS.helper },
      ...(caller && (isShared || isHelper) ? [{ line: caller, weight: WEIGHTS.part }] : []),
      ...[head, ...site.parts.slice(0, 1), ...site.guards.slice(0, 2)]
        .flatMap((line) => this.definitions(line))
        .filter((line) => listsOptions && /\b(if|filter|range)\b|\d, ?-?\d/.test(this.textOf(line)))
        .map((line) => ({ line, weight: WEIGHTS.table })),
    ];
    const likely = others.filter(({ weight }) => weight > 0).sort((a, b) => b.weight - a.weight);
    return [head, ...likely.map(({ line }) => line).filter((line) => nameOf(line) !== nameOf(head))];
  }

  /** The line that opens the other branch of a condition. */
  otherwise(condition: SourceLine): SourceLine | undefined {
    if (!CONDITION.test(this.textOf(condition))) return undefined;
    const lines = this.#linesOf(condition.file);
    const depth = (text = ""): number => text.search(/\S/);
    const at = lines.findIndex(
      (text, index) => index >= condition.line && depth(text) >= 0 && depth(text) <= depth(lines[condition.line - 1]),
    );
    return /^\s*(\} ?)?(elif|else)\b/.test(lines[at] ?? "") ? { file: condition.file, line: at + 1 } : undefined;
  }

  /** For each name that a line uses, the nearest line that assigns to it: an earlier one, or any for a field. */
  definitions(at: SourceLine): SourceLine[] {
    const lines = this.#linesOf(at.file);
    const used = this.textOf(at).replace(/^[^=(]*=(?!=)/, "");
    const names = new Set(Array.from(used.matchAll(/(\.?)\b([A-Za-z_]\w*)\b(?!\s*\()/g), ([whole]) => whole));
    return [...names].flatMap((name) => {
      const field = name.startsWith(".");
      const target = field ? `\\w+\\${name}` : `(?<![.\\w])${name}`;
      const assigns = new RegExp(`^\\s*((const|let|var) )?[\\w., [\\]]*${target}\\b[\\w., [\\]]*(:[^=]+)?[-+*]?=(?!=)`);
      const found = lines.flatMap((text, index) =>
        assigns.test(text) && !/^\s*(if|for|while)\b/.test(text) ? index + 1 : [],
      );
      const line = found.findLast((each) => each < at.line) ?? found.find((each) => field && each !== at.line);
      return line ? { file: at.file, line } : [];
    });
  }

  /** Those of a line's definitions that work something out, or state a number. */
  arithmetic(at: SourceLine): SourceLine[] {
    return this.definitions(at).filter((line) => /=.*([-+*/%]|\b\d)/.test(this.textOf(line)));
  }

  /** Of the products that these lines rest on, however indirectly, those that stand outermost: the last first. */
  constants(lines: readonly SourceLine[]): SourceLine[] {
    const behind = new Map(lines.map((line) => [nameOf(line), line]));
    for (const line of behind.values()) for (const each of this.definitions(line)) behind.set(nameOf(each), each);
    const depthOf = ({ file, line }: SourceLine): number => this.#linesOf(file)[line - 1]?.search(/\S/) ?? 0;
    const products = [...behind.values()].filter((line) => /=.*\*/.test(this.textOf(line)));
    const outermost = Math.min(...products.map(depthOf));
    return products.filter((line) => depthOf(line) === outermost).sort((a, b) => b.line - a.line);
  }

  /** The function whose value a line returns as it is. */
  handsOn(at: SourceLine): string | undefined {
    const call = /^(?:return |.*=> ?)?(?:\w+\.)?(\w+)\((.*)\);?$/.exec(this.textOf(at));
    let depth = 0;
    for (const symbol of call?.[2] ?? "") {
      depth += Number(symbol === "(") - Number(symbol === ")");
      if (depth < 0) return undefined;
    }
    return call?.[1];
  }

  /** The lines of a file that store into a table of this name. */
  stores(file: string, name: string): SourceLine[] {
    const isStore = (text: string): boolean => text.trim().startsWith(`${name}[`) && /\] ?=(?!=)/.test(text);
    return this.#linesOf(file).flatMap((text, index) => (isStore(text) ? { file, line: index + 1 } : []));
  }

  /** In each of the submission's functions that a line calls, the first line that does arithmetic. */
  callees(at: SourceLine): SourceLine[] {
    const lines = this.#linesOf(at.file);
    return Array.from(this.textOf(at).matchAll(/(\w+)\(/g)).flatMap(([, name]) => {
      const header = new RegExp(`^\\s*(def|function|const) ${name}\\b`);
      const start = lines.findIndex((text) => header.test(text));
      const offset =
        start < 0 ? -1 : lines.slice(start, start + 8).findIndex((text) => /[\w)] ?[+*] ?[\w(]/.test(text));
      return offset < 0 ? [] : { file: at.file, line: start + offset + 1 };
    });
  }

  #linesOf(file: string): string[] {
    if (!this.#lines.has(file)) {
      const lines = new TextDecoder().decode(this.#files.get(file)).split(/\r\n|\r|\n/);
      // Patterns need not cope with a line of a megabyte.
      this.#lines.set(
        file,
        lines.map((text) => text.slice(0, 300)),
      );
    }
    return this.#lines.get(file) as string[];
  }
}

function gap(a: SourceLine, b: SourceLine): number {
  return a.file === b.file ? Math.abs(a.line - b.line) : Number.MAX_SAFE_INTEGER;
}
