import type { AnyNode } from "acorn";
import type { Outline, Statement } from "../trace-report.ts";
import { boundBy, childrenOf, isCallable, type Origins } from "./trace-syntax.ts";

const CHANGES = ["push", "unshift", "splice", "pop", "shift", "set", "add", "delete"];

interface Draft extends Statement {
  last: number;
  readonly sets: string[];
  readonly grows: string[];
  readonly uses: string[];
}

/** The statements of each of the submission's files in a bundle. */
export function outlinesOf(program: AnyNode, origins: Origins): Outline[] {
  const files = new Map<string, Draft[]>();
  const visit = (node: AnyNode, parent: AnyNode | undefined, around: Draft | undefined): void => {
    const at = origins.lineOf(node);
    const name = isCallable(node) ? (origins.nameOf(node.id) ?? origins.nameGivenBy(parent, node)) : undefined;
    const kind = name === undefined ? kindOf(node, parent) : "scope";
    let current = around;
    if (at && kind) {
      const statements = files.get(at.file) ?? [];
      files.set(at.file, statements);
      const index = around ? statements.lastIndexOf(around) : -1;
      current = { kind, first: at.line, last: at.line, parent: index, sets: name ? [name] : [], grows: [], uses: [] };
      statements.push(current);
    }
    if (at && current) {
      if (node.type === "Identifier" && current.kind !== "scope") current.last = Math.max(current.last, at.line);
      noteNames(node, parent, current);
    }
    for (const child of childrenOf(node)) visit(child, node, current);
  };
  visit(program, undefined, undefined);
  return Array.from(files, ([file, statements]) => ({ file, statements }));
}

function kindOf({ type }: AnyNode, parent: AnyNode | undefined): Statement["kind"] | undefined {
  if (/^(If|For|ForIn|ForOf|While)Statement$/.test(type)) return "guard";
  if (/^(Continue|Break|Return)Statement$/.test(type)) return "exit";
  if (type === "VariableDeclaration") return parent?.type.startsWith("For") ? undefined : "plain";
  return type === "ExpressionStatement" ? "plain" : undefined;
}

function noteNames(node: AnyNode, parent: AnyNode | undefined, { sets, grows, uses }: Draft): void {
  const names = (pattern: AnyNode): string[] => boundBy(pattern).map(({ name }) => name);
  if (node.type === "VariableDeclarator" && !(node.init && isCallable(node.init))) sets.push(...names(node.id));
  if (node.type === "AssignmentExpression") (node.operator === "=" ? sets : grows).push(...names(node.left));
  if (node.type === "ExpressionStatement" && node.expression.type === "CallExpression") {
    const { callee } = node.expression;
    const method = callee.type === "MemberExpression" && callee.property.type === "Identifier" && callee.property.name;
    if (method && CHANGES.includes(method)) grows.push(...names(callee.object));
  }
  if (node.type !== "Identifier" || sets.includes(node.name) || grows.includes(node.name)) return;
  if (parent?.type !== "MemberExpression" || parent.computed || parent.object === node) uses.push(node.name);
}
