import { SourceMap, type SourceMapping } from "node:module";
import type { AnyNode, Function as FunctionNode } from "acorn";
import type { SourceLine } from "../../results/results.ts";
import { ownLineOf } from "./own-lines.ts";

export type Callable = Extract<AnyNode, FunctionNode>;

/** Leads from the nodes of a bundle back to the submission's files. */
export class Origins {
  readonly #map: SourceMap;

  constructor(sourceMap: string) {
    this.#map = new SourceMap(JSON.parse(sourceMap));
  }

  /** Undefined for our code and the bundler's. */
  lineOf(node: AnyNode): SourceLine | undefined {
    return ownLineOf(this.#entry(node));
  }

  /** The bundler renames what would clash. */
  nameOf(node: AnyNode | null | undefined): string | undefined {
    if (node?.type === "Identifier") return (this.#entry(node) as { name?: string }).name ?? node.name;
    if (node?.type === "PrivateIdentifier") return `#${node.name}`;
    return node?.type === "MemberExpression" && !node.computed ? this.nameOf(node.property) : undefined;
  }

  /** What the parent calls the value that it declares, assigns or defines. */
  nameGivenBy(parent: AnyNode | undefined, value: AnyNode): string | undefined {
    if (parent?.type === "VariableDeclarator") return parent.init === value ? this.nameOf(parent.id) : undefined;
    if (parent?.type === "AssignmentExpression") return parent.right === value ? this.nameOf(parent.left) : undefined;
    return parent && "key" in parent && parent.value === value ? this.nameOf(parent.key) : undefined;
  }

  #entry({ loc }: AnyNode): Partial<SourceMapping> {
    const line = (loc?.start.line ?? 0) - 1;
    const entry: Partial<SourceMapping> = this.#map.findEntry(line, loc?.start.column ?? 0);
    return entry.generatedLine === line ? entry : {};
  }
}

/** In the order of the source. */
export function childrenOf(node: AnyNode): AnyNode[] {
  const parts = Object.values(node).flat();
  return parts.filter((part) => typeof part?.type === "string").sort((a, b) => a.start - b.start || b.end - a.end);
}

export function isCallable(node: AnyNode): node is Callable {
  return node.type.includes("Function");
}

/** The identifiers that a pattern gives values to. */
export function boundBy(pattern: AnyNode | null): Extract<AnyNode, { type: "Identifier" }>[] {
  if (pattern?.type === "Identifier") return [pattern];
  if (pattern?.type === "AssignmentPattern") return boundBy(pattern.left);
  if (pattern?.type === "Property") return boundBy(pattern.value);
  return pattern && /Pattern|RestElement/.test(pattern.type) ? childrenOf(pattern).flatMap(boundBy) : [];
}
