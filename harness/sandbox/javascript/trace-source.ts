import type { AnyNode } from "acorn";
import type { SourceLine } from "../../results/results.ts";
import { HOOKS, type TracedScript } from "../trace-report.ts";
import { outlinesOf } from "./trace-outline.ts";
import { boundBy, type Callable, childrenOf, isCallable, Origins } from "./trace-syntax.ts";

const CALL = `${HOOKS}Call`;

/** Rewrites a bundle with calls to the hooks of trace-call.ts, each of which hands back what it was given. */
export async function tracedScript(code: string, sourceMap: string): Promise<TracedScript> {
  const { parse } = await import("acorn");
  const program = parse(code, { ecmaVersion: "latest", locations: true, allowAwaitOutsideFunction: true });
  const origins = new Origins(sourceMap);
  const rewriter = new Rewriter(code, origins);
  const { lines, functions } = rewriter;
  return { code: rewriter.text(program, undefined, -1), lines, functions, outlines: outlinesOf(program, origins) };
}

class Rewriter {
  readonly lines: SourceLine[] = [];
  readonly functions: TracedScript["functions"][number][] = [];
  readonly #numbers = new Map<string, number>();
  readonly #code: string;
  readonly #origins: Origins;

  constructor(code: string, origins: Origins) {
    this.#code = code;
    this.#origins = origins;
  }

  /** `within` is the index in `functions` of the function around the node, or -1. */
  text(node: AnyNode, parent: AnyNode | undefined, within: number): string {
    if (isCallable(node)) return this.#function(node, parent);
    const line = this.#line(node);
    if (node.type === "ReturnStatement" && node.argument && within >= 0) {
      const value = this.text(node.argument, node, within);
      return `{${HOOKS}.ran(${line}); return ${HOOKS}.returned(${CALL}, (${value}), ${within}, ${line});}`;
    }
    let text = this.#spliced(node, (child) => this.text(child, node, within));
    if (node.type === "ArrayExpression") {
      const copies = node.elements.length === 1 && node.elements[0]?.type === "SpreadElement";
      text = `${HOOKS}.${copies ? "got" : "built"}(${text}, ${line})`;
    } else if ((node.type === "CallExpression" || node.type === "NewExpression") && !isInChain(node)) {
      const named = node.callee.type === "MemberExpression" ? this.#line(node.callee.property) : line;
      text = `${HOOKS}.left(${HOOKS}.enter(${named}), ${text})`;
    } else if (node.type === "TryStatement") {
      return `{const ${HOOKS}Stack = ${HOOKS}.enter(-1); ${text}}`;
    } else if (node.type === "BlockStatement" && parent?.type === "CatchClause") {
      return `{${HOOKS}.left(${HOOKS}Stack); ${text}}`;
    }
    return this.#asUsed(text, node, parent, line);
  }

  #asUsed(text: string, node: AnyNode, parent: AnyNode | undefined, line: number): string {
    if (parent?.type === "CallExpression" && parent.callee !== node && node.type !== "SpreadElement") {
      const keeps = parent.callee.type === "MemberExpression" && this.#origins.nameOf(parent.callee) === "push";
      return keeps ? `${HOOKS}.keep(${text})` : text;
    }
    if (line < 0) return text;
    if (parent?.type === "BlockStatement" && !("directive" in node)) return `${HOOKS}.ran(${line}); ${text}`;
    if (!/^(Array|Object|Call|New)Expression$/.test(node.type)) return text;
    const name = parent?.type === "Property" ? undefined : this.#origins.nameGivenBy(parent, node);
    return name === undefined ? text : `${HOOKS}.named(${text}, ${JSON.stringify(name)}, ${line})`;
  }

  /** A function that has no name is a callback, whose numbers mean nothing without the loop around it. */
  #function(node: Callable, parent: AnyNode | undefined): string {
    const origins = this.#origins;
    const name = origins.nameOf(node.id) ?? origins.nameGivenBy(parent, node);
    const own = origins.lineOf(node.body) !== undefined;
    if (name === undefined || node.generator || node.async || !(own || name === "named")) {
      return this.#spliced(node, (child) => this.text(child, node, -1));
    }
    const bound = node.params.flatMap((each) => boundBy(each).map((id) => ({ id, rest: each.type === "RestElement" })));
    const parameters = bound.map(({ id, rest }) => `${rest ? "*" : ""}${origins.nameOf(id)}`);
    const index =
      this.functions.push({ kind: own ? "function" : "names", name, parameters: own ? parameters : [] }) - 1;
    const call = `${HOOKS}.entered([${bound.map(({ id, rest }) => `${rest ? "..." : ""}${id.name}`)}])`;
    return this.#spliced(node, (child) => {
      const text = this.text(child, node, child === node.body ? index : -1);
      if (child !== node.body) return text;
      if (child.type !== "BlockStatement")
        return `${HOOKS}.returned(${call}, (${text}), ${index}, ${this.#line(child)})`;
      const start = (child.body.findLast((each) => "directive" in each)?.end ?? child.start + 1) - child.start;
      return `${text.slice(0, start)} const ${CALL} = ${call}; ${text.slice(start)}`;
    });
  }

  #spliced(node: AnyNode, textOf: (child: AnyNode) => string): string {
    let text = "";
    let at = node.start;
    for (const child of childrenOf(node)) {
      // The key and the value of a shorthand property overlap.
      if (child.start < at) continue;
      text += this.#code.slice(at, child.start) + textOf(child);
      at = child.end;
    }
    return text + this.#code.slice(at, node.end);
  }

  #line(node: AnyNode): number {
    const place = this.#origins.lineOf(node);
    if (!place) return -1;
    const key = `${place.file}:${place.line}`;
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.lines.push(place) - 1);
    return this.#numbers.get(key) ?? -1;
  }
}

/** Wrapping a link of `a?.b().c` would stop the rest from being skipped. */
function isInChain(node: AnyNode): boolean {
  if (node.type === "CallExpression") return node.optional || isInChain(node.callee);
  return node.type === "MemberExpression" && (node.optional || isInChain(node.object));
}
