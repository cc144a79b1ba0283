/** Tells, from the shape of a submission's files, which other lines have a say in what a line does. */
import type { SourceLine } from "../../results/results.ts";
import type { Outline, Statement } from "../../sandbox/trace-report.ts";

/** So that no outline, however odd, makes a look-up slow. */
const MOST = { statements: 3000, behind: 150 };

export interface Node extends Statement {
  readonly file: string;
  readonly above: Node | undefined;
  /** The function or class that it stands in. */
  readonly scope: Node | undefined;
}

export class Dependencies {
  readonly #nodes: Node[] = [];
  readonly #inputs = new Map<Node, Map<string, Node[]>>();

  constructor(outlines: readonly Outline[]) {
    for (const { file, statements } of outlines) {
      const start = this.#nodes.length;
      for (const statement of statements.slice(0, MOST.statements - start)) {
        const above = statement.parent < 0 ? undefined : this.#nodes[start + statement.parent];
        this.#nodes.push({ ...statement, file, above, scope: above?.kind === "scope" ? above : above?.scope });
      }
    }
  }

  /** The statements on a line, outermost first. */
  at({ file, line }: SourceLine): Node[] {
    return this.#nodes.filter((node) => node.file === file && node.first <= line && line <= node.last);
  }

  /** The function or class that a line stands in. */
  scopeAt(line: SourceLine): Node | undefined {
    return this.at(line).at(-1)?.scope;
  }

  /** The first and last lines of the function around a line. */
  functionAround(line: SourceLine): { from: number; to: number } | undefined {
    const scope = this.scopeAt(line);
    return (
      scope && { from: scope.first, to: this.#nodes.findLast((node) => isInside(node, scope))?.last ?? scope.last }
    );
  }

  /** The statements that fill a collection which a line makes. */
  fillers(line: SourceLine): SourceLine[] {
    const made = this.at(line).flatMap(({ sets, scope }) => sets.map((name) => ({ name, scope })));
    const fills = (node: Node): boolean =>
      made.some(({ name, scope }) => node.grows.includes(name) && (name.startsWith(".") || isInside(node, scope)));
    return this.#nodes.filter(fills).map(({ file, first }) => ({ file, line: first }));
  }

  /** Each statement that these lines depend on, with how many steps away it is. The names in `sinks` lead nowhere. */
  behind(lines: readonly SourceLine[], sinks: ReadonlySet<string> = new Set()): Map<Node, number> {
    const found = new Map(lines.flatMap((line) => this.at(line)).map((node) => [node, 0]));
    for (const [node, distance] of found) {
      const sources = [...this.#inputsOf(node)].flatMap(([name, nodes]) => (sinks.has(name) ? [] : nodes));
      for (const source of [...sources, ...this.#guardsOf(node)]) {
        if (!found.has(source) && found.size < MOST.behind) found.set(source, distance + 1);
      }
    }
    return found;
  }

  #inputsOf(node: Node): Map<string, Node[]> {
    const inputs = this.#inputs.get(node) ?? new Map(node.uses.map((name) => [name, this.#sourcesOf(name, node)]));
    this.#inputs.set(node, inputs);
    return inputs;
  }

  /** A function stands for the statements that give its result. */
  #sourcesOf(name: string, user: Node): Node[] {
    const setters = name.startsWith(".") ? this.#settersOfField(name) : this.#settersOf(name, user);
    return setters.flatMap((setter) =>
      setter.kind === "scope" && !setter.gives
        ? this.#nodes.filter((node) => node.scope === setter && node.gives && node.kind !== "scope")
        : setter,
    );
  }

  /** Whose field it is cannot be told, so all of that name count: methods too, and what another module defines. */
  #settersOfField(name: string): Node[] {
    const isMember = ({ kind, scope, sets }: Node): boolean =>
      sets.includes(name.slice(1)) && (kind === "scope" || !scope?.takes.length);
    return this.#nodes.filter((node) => changes(node, name) || isMember(node));
  }

  #settersOf(name: string, user: Node): Node[] {
    if (user.takes.includes(name)) return [];
    const setters: Node[] = [];
    for (const node of this.#before(user)) {
      if (changes(node, name)) setters.push(node);
      if (node.sets.includes(name) && isOnTheWay(node, user))
        return [...setters, ...this.#carried(name, node, user), ...this.#aside(name, user.scope)];
    }
    for (let inner = user.scope; inner && !inner.takes.includes(name); inner = inner.scope) {
      const { scope } = inner;
      const outer = this.#nodes.filter(
        (node) => node.file === user.file && node.scope === scope && changes(node, name),
      );
      if (outer.length > 0) return [...setters, ...outer, ...this.#aside(name, scope)];
    }
    const isKnown = setters.length > 0 || user.scope?.takes.includes(name);
    // What is left was defined further down, or imported from another of the submission's files.
    const elsewhere = (node: Node): boolean => (!node.scope || node.scope === user.scope) && node.kind !== "guard";
    return isKnown ? setters : this.#nodes.filter((node) => elsewhere(node) && node.sets.includes(name));
  }

  /** The later statements of a loop that change a name, which was set before the loop, for its next round. */
  #carried(name: string, setter: Node, user: Node): Node[] {
    const loop = this.#guardsOf(user).findLast(
      (guard) => isInside(user, guard) && guard !== setter && !isInside(setter, guard),
    );
    const later = loop ? this.#nodes.slice(this.#nodes.indexOf(user) + 1) : [];
    return later.filter((node) => node.scope === user.scope && isInside(node, loop) && changes(node, name));
  }

  /** The statements of inner functions that change a name of this scope. */
  #aside(name: string, scope: Node | undefined): Node[] {
    const isOwn = (inner: Node): boolean =>
      inner.takes.includes(name) || this.#nodes.some((node) => node.scope === inner && node.sets.includes(name));
    return this.#nodes.filter(
      (node) =>
        node.grows.includes(name) && node.scope && node.scope !== scope && isInside(node, scope) && !isOwn(node.scope),
    );
  }

  /** The headers around it, and each earlier `if` that can skip it. */
  #guardsOf(user: Node): Node[] {
    const guards: Node[] = [];
    for (const node of this.#before(user)) {
      if (isInside(user, node)) guards.push(node);
      else if (node.kind === "exit" && node.above && !isInside(user, node.above) && isOnTheWay(node.above, user))
        guards.push(node.above);
    }
    return guards;
  }

  /** The earlier statements of the same function, backwards. */
  #before(user: Node): Node[] {
    const earlier = this.#nodes.slice(0, this.#nodes.indexOf(user));
    return earlier.filter(({ file, scope }) => file === user.file && scope === user.scope).reverse();
  }
}

function changes({ sets, grows }: Node, name: string): boolean {
  return sets.includes(name) || grows.includes(name);
}

function isInside(node: Node, outer: Node | undefined): boolean {
  return node.above === outer || (node.above !== undefined && isInside(node.above, outer));
}

/** Whether it has run whenever the later statement runs. */
function isOnTheWay(node: Node, later: Node): boolean {
  return isInside(later, node.above);
}
