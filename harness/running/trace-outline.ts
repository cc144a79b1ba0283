import type { SourceLine } from "../results/results.ts";
import type { Outline, Statement } from "../sandbox/trace-report.ts";
import type { DecoderLine } from "./trace.ts";

/** How many assignments a name is followed back through. */
const REACH = 3;
/** So that no outline, however odd, makes a look-up slow. */
const FARTHEST = 400;

/** Each list has the nearest line first. */
interface Surroundings {
  /** The statements that added to, or took from, a collection that the line names. */
  readonly changes: readonly SourceLine[];
  /** The statements of the same function that gave its names their values. */
  readonly sources: readonly SourceLine[];
  /** The headers around it, and each earlier `if` that can skip it. */
  readonly guards: readonly SourceLine[];
}

/** Tells, from the shape of a submission's files, which other lines have a say in what a line does. */
export class Outlines {
  readonly #files: ReadonlyMap<string, readonly Statement[]>;
  readonly #known = new Map<string, Surroundings>();

  constructor(outlines: readonly Outline[]) {
    this.#files = new Map(outlines.map(({ file, statements }) => [file, statements]));
  }

  around({ file, line }: SourceLine): Surroundings {
    const key = `${file}:${line}`;
    let found = this.#known.get(key);
    if (!found) {
      const statements = this.#files.get(file) ?? [];
      const index = statementAt(statements, line);
      const lines = (indices: number[]): SourceLine[] =>
        indices.map((each) => ({ file, line: statements[each]?.first ?? line }));
      const uses = statements[index]?.uses ?? [];
      const changes = settersOf(statements, index).filter((at) =>
        statements[at]?.grows.some((name) => uses.includes(name)),
      );
      found = {
        changes: lines(changes),
        sources: lines(sourcesOf(statements, index)),
        guards: lines(guardsOf(statements, index)),
      };
      this.#known.set(key, found);
    }
    return found;
  }

  functionAround({ file, line }: SourceLine): DecoderLine["within"] {
    const statements = this.#files.get(file) ?? [];
    let index = statementAt(statements, line);
    while (index >= 0 && statements[index]?.kind !== "scope") index = statements[index]?.parent ?? -1;
    const scope = statements[index];
    if (!scope) return undefined;
    let end = index;
    while ((statements[end + 1]?.parent ?? -1) >= index) end++;
    return { name: scope.sets[0] ?? "", from: scope.first, to: statements[end]?.last ?? scope.last };
  }
}

function statementAt(statements: readonly Statement[], line: number): number {
  return statements.findLastIndex(({ first, last }) => first <= line && line <= last);
}

function sourcesOf(statements: readonly Statement[], index: number): number[] {
  const found = new Set<number>();
  let latest = [index];
  for (let step = 0; step < REACH; step++) {
    const next = latest.slice(0, 10).flatMap((each) => settersOf(statements, each));
    latest = [...new Set(next)].filter((each) => !found.has(each));
    for (const each of latest) found.add(each);
  }
  // A loop gives its variable values too, but is told as a guard.
  return [...found].filter((each) => statements[each]?.kind !== "guard");
}

function settersOf(statements: readonly Statement[], index: number): number[] {
  const wanted = new Set(statements[index]?.uses);
  const setters: number[] = [];
  for (const { at, statement, onTheWay } of before(statements, index)) {
    if ([...statement.sets, ...statement.grows].some((name) => wanted.has(name))) setters.push(at);
    if (onTheWay) for (const name of statement.sets) wanted.delete(name);
  }
  return setters;
}

function guardsOf(statements: readonly Statement[], index: number): number[] {
  const guards: number[] = [];
  let exitsFrom = -1;
  for (const { at, statement, onTheWay, encloses } of before(statements, index)) {
    if (statement.kind === "exit") exitsFrom = statement.parent;
    if (statement.kind === "guard" && (encloses || (onTheWay && exitsFrom === at))) guards.push(at);
  }
  return guards;
}

/** The earlier statements of the same function, backwards. One that is `onTheWay` has run whenever this one runs. */
function* before(statements: readonly Statement[], index: number) {
  let parent = statements[index]?.parent ?? -1;
  for (let at = index - 1; at >= Math.max(0, index - FARTHEST); at--) {
    const statement = statements[at] as Statement;
    const encloses = at === parent;
    if (encloses && statement.kind === "scope") return;
    if (encloses) parent = statement.parent;
    if (!inOtherScope(statements, at, parent)) yield { at, statement, encloses, onTheWay: statement.parent === parent };
  }
}

function inOtherScope(statements: readonly Statement[], index: number, shared: number): boolean {
  for (let at = index; at > shared && at >= 0; at = statements[at]?.parent ?? -1) {
    if (statements[at]?.kind === "scope") return true;
  }
  return false;
}
