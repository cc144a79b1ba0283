import { Ajv, type ErrorObject, type SchemaObject } from "ajv";
import { closest, distance } from "fastest-levenshtein";
import { findNodeAtLocation, type Node, type ParseError, parse, parseTree, printParseErrorCode } from "jsonc-parser";
import { type Complaint, InputError } from "./input-error.ts";
import { MIB, readText } from "./read-text.ts";

const LENIENT = { allowTrailingComma: true };

/** Reads JSON (comments and trailing commas allowed) and holds it to a schema. Each complaint has its key and line. */
export function readJson<T>(file: string, schema: SchemaObject, maxBytes = 16 * MIB): T {
  const text = readText(file, maxBytes, { guess: false });
  const value = parseJson(file, text);
  const errors = schemaErrors(value, schema);
  if (errors.length === 0) return value as T;
  const tree = parseTree(text, [], LENIENT);
  throw new InputError(
    errors.map((error) => ({ file, line: lineOf(text, offsetOf(tree, error)), message: explain(error) })),
  );
}

/** Holds a value that came from no file, such as a library caller's config, to a schema. */
export function schemaComplaints(value: unknown, schema: SchemaObject): Complaint[] {
  return schemaErrors(value, schema).map((error) => ({ message: explain(error) }));
}

// A validator runs once or twice, so making it is what takes the time. Ajv makes one for each schema object.
const QUICK_TO_MAKE = { validateSchema: false, meta: false, inlineRefs: false, code: { optimize: false } };
const ajv = new Ajv({ allErrors: true, verbose: true, allowUnionTypes: true, addUsedSchema: false, ...QUICK_TO_MAKE });

function schemaErrors(value: unknown, schema: SchemaObject): ErrorObject[] {
  const validate = ajv.compile(schema);
  return validate(value) ? [] : (validate.errors ?? []).slice(0, 50);
}

function parseJson(file: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    const value: unknown = parse(text, errors, LENIENT);
    const [first] = errors;
    if (!first) return value;
    const cause = printParseErrorCode(first.error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    const near = text.slice(first.offset, first.offset + Math.min(first.length, 30));
    const message = `not valid JSON: ${cause}${near && ` at ${near}`}`;
    throw new InputError({ file, line: lineOf(text, first.offset), message });
  }
}

function lineOf(text: string, offset: number): number {
  return text.slice(0, offset).split("\n").length;
}

function pathOf(error: ErrorObject): string[] {
  const path = error.instancePath
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
  return error.keyword === "additionalProperties" ? [...path, error.params.additionalProperty] : path;
}

function offsetOf(tree: Node | undefined, error: ErrorObject): number {
  let node = tree;
  for (const key of pathOf(error)) {
    node = node && (findNodeAtLocation(node, [node.type === "array" ? Number(key) : key]) ?? node);
  }
  return node?.offset ?? 0;
}

function explain(error: ErrorObject): string {
  const path = pathOf(error);
  const key = path.length > 0 ? `"${path.join(".")}"` : "the top level";
  if (error.keyword === "additionalProperties") {
    const known = Object.keys(error.parentSchema?.properties ?? {});
    const typed = String(error.params.additionalProperty);
    const guess = closest(typed, known);
    const near = guess !== undefined && distance(typed.toLowerCase(), guess.toLowerCase()) <= 3;
    return `unknown key ${key}; ${near ? `did you mean "${guess}"?` : `the keys here are ${known.join(", ")}`}`;
  }
  if (error.keyword === "const" && path.at(-1) === "formatVersion") {
    return `format version ${JSON.stringify(error.data)} is unknown to this satgrade; a newer release may read it`;
  }
  if (error.keyword === "enum") return `${key} must be one of ${error.params.allowedValues.join(", ")}`;
  return `${key} ${error.message}`;
}
