/** `.slc` collections: XML in which each `Level` has an `L` for each of its XSB rows. */
import { createRequire } from "node:module";
import type { SokobanPuzzle } from "../../encoder/types.ts";
import { InputError } from "../../files/input-error.ts";
import type { Entry } from "../problem.ts";
import { type Level, readLevels } from "./read-xsb.ts";

interface Element {
  readonly name: string;
  readonly id?: string;
  readonly line: number;
  readonly text: string;
  readonly children: readonly Element[];
}

/** As the parser gives it: the element's name, or `#text`, is the key of its content, and `:@` that of its attributes. */
type Node = Record<string | symbol, unknown>;

export function isSlc(text: string): boolean {
  return /^\s*</.test(text) && /<(\w+:)?(SokobanLevels|LevelCollection|Level)[\s>]/i.test(text);
}

export function readSlc(text: string): Entry<SokobanPuzzle>[] {
  const levelsUnder = (element: Element): Element[] =>
    element.name === "level" ? [element] : element.children.flatMap(levelsUnder);
  // Titles are often typed in by hand, with a bare ampersand.
  const escaped = text.replace(/&(?!#?\w+;)/g, "&amp;");
  return readLevels(elementsOf(escaped).flatMap(levelsUnder).map(levelOf));
}

function levelOf({ id, line, children }: Element): Level {
  const rows = children.filter(({ name }) => name === "l");
  const lines = rows.map((row) => ({ text: row.text.trimEnd() || "-", number: row.line }));
  if (lines.every(({ text }) => text === "-")) throw new InputError({ line, message: "this level has no rows" });
  return { title: id, lines };
}

function elementsOf(text: string): Element[] {
  // Loaded here, since every lane and every short run imports this file and few read XML.
  const { XMLParser, XMLValidator }: typeof import("fast-xml-parser") = createRequire(import.meta.url)(
    "fast-xml-parser",
  );
  const xml = text.trimStart();
  const lineAt = lineCounter(text);
  const skipped = text.length - xml.length;
  const valid = XMLValidator.validate(xml);
  if (valid !== true) {
    const line = lineAt(skipped) - 1 + valid.err.line;
    throw new InputError({ line, message: `this is not well-formed XML: ${valid.err.msg.replace(/\s+/g, " ")}` });
  }
  const place = XMLParser.getMetaDataSymbol() as symbol;
  const convert = (nodes: readonly Node[]): Element[] =>
    nodes.flatMap((node) => {
      const name = Object.keys(node).find((key) => key !== ":@") ?? "";
      const content = node[name];
      if (!Array.isArray(content)) return [];
      const attributes = Object.entries((node[":@"] ?? {}) as Record<string, string>);
      return {
        name: name.toLowerCase(),
        id: attributes.find(([key]) => /^@_id$/i.test(key))?.[1],
        line: lineAt(skipped + ((node[place] as { startIndex?: number } | undefined)?.startIndex ?? 0)),
        text: content.map((child: Node) => child["#text"] ?? "").join(""),
        children: convert(content),
      };
    });
  const parser = new XMLParser({
    preserveOrder: true,
    captureMetaData: true,
    ignoreAttributes: false,
    removeNSPrefix: true,
    htmlEntities: true,
    parseTagValue: false,
    trimValues: false,
  });
  try {
    return convert(parser.parse(xml));
  } catch (error) {
    throw new InputError({ line: 1, message: `this XML cannot be read: ${(error as Error).message}` });
  }
}

/** The line of each offset, for offsets that never go down. */
function lineCounter(text: string): (offset: number) => number {
  let [at, line] = [0, 1];
  return (offset) => {
    for (; at < offset; at++) if (text[at] === "\n") line++;
    return line;
  };
}
