import type { AnyNode } from "acorn";
import type { Outline, Statement } from "../trace-report.ts";
import { boundBy, childrenOf, isCallable, type Origins } from "./trace-syntax.ts";

const CHANGES = ["push", "unshift", "splice", "pop", "shift", "set", "add", "delete"];

interface Draft extends Statement {
  last: number;
  gives: boolean;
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
      const own = name === undefined || !isCallable(node) ? undefined : node;
      current = {
        ...{ kind, first: at.line, last: at.line, parent: index, sets: name ? [name] : [], grows: [], uses: [] },
        takes: own?.params.flatMap(boundBy).map((id) => id.name) ?? [],
        gives: node.type === "ReturnStatement" || (own !== undefined && own.body.type !== "BlockStatement"),
      };
      statements.push(current);
    }
    if (at && current) {
      current.gives ||= node.type === "YieldExpression";
      if (childrenOf(node).length === 0 && (current.kind !== "scope" || current.gives))
        current.last = Math.max(current.last, at.line);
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
  return type === "ExpressionStatement" || type === "PropertyDefinition" ? "plain" : undefined;
}

function noteNames(node: AnyNode, parent: AnyNode | undefined, { sets, grows, uses }: Draft): void {
  const names = (pattern: AnyNode): string[] => boundBy(pattern).map(({ name }) => name);
  if (node.type === "VariableDeclarator" && !(node.init && isCallable(node.init))) sets.push(...names(node.id));
  if (node.type === "PropertyDefinition") sets.push(...fieldOf(node.key));
  if (node.type === "AssignmentExpression") {
    const isWhole = node.operator === "=" && !(node.left.type === "MemberExpression" && node.left.computed);
    (isWhole ? sets : grows).push(...rootOf(node.left));
  }
  if (node.type === "ExpressionStatement" && node.expression.type === "CallExpression") {
    const { callee } = node.expression;
    const method = callee.type === "MemberExpression" && callee.property.type === "Identifier" && callee.property.name;
    if (method && CHANGES.includes(method)) grows.push(...rootOf(callee.object));
  }
  if (node.type !== "Identifier" && node.type !== "PrivateIdentifier") return;
  if (parent?.type === "Property" && parent.value !== node && !parent.computed) return;
  const isField = parent?.type === "MemberExpression" && !parent.computed && parent.property === node;
  const name = isField ? `.${node.name}` : node.name;
  if (![sets, grows, uses].some((known) => known.includes(name))) uses.push(name);
}

function fieldOf(key: AnyNode): string[] {
  return key.type === "Identifier" || key.type === "PrivateIdentifier" ? [`.${key.name}`] : [];
}

/** The names or the field whose contents change, as `table` in `table.get(key)[0]`. */
function rootOf(node: AnyNode): string[] {
  if (node.type === "CallExpression") return node.callee.type === "MemberExpression" ? rootOf(node.callee.object) : [];
  if (node.type === "MemberExpression") return node.computed ? rootOf(node.object) : fieldOf(node.property);
  return boundBy(node).map(({ name }) => name);
}
