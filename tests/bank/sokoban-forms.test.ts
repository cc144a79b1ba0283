import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readPuzzles } from "../../harness/bank/read-puzzles.ts";
import { sokoban } from "../../harness/problems/sokoban/index.ts";
import { formatLetters, formatXsb } from "../../harness/problems/sokoban/write-map.ts";
import { folderWith } from "../support/folder.ts";

const entries = (content: string | Uint8Array) => readPuzzles(join(folderWith({ "case.txt": content }), "case.txt"));
const boards = (content: string | Uint8Array) => entries(content).map(({ puzzle }) => puzzle);

const XSB = "  ####\n###  #\n#+$ *#\n# $ .#\n######\n";
const LETTERS = "  ####\n###  #\n#sC c#\n# C X#\n######\n";

describe("a map in letters", () => {
  test.for(
    Object.entries({
      "nothing else": LETTERS,
      "CRLF and spaces at the ends of rows": LETTERS.replaceAll("\n", "  \r\n"),
      "a title of the same letters": `SCX\n\n${LETTERS}`,
      "a comment": `# Classic set, no. 1 (easy)\n\n${LETTERS}`,
    }),
  )("is the same level as in XSB, with %s", ([, text]) => {
    expect(boards(text)).toEqual(boards(XSB));
    expect(entries(text)[0]?.openHorizon).toBe(true);
  });

  test("may be one of several", () => {
    const found = entries(`Small\n#####\n#SCX#\n#####\n\nCorner\n${LETTERS}`);
    expect(found.map(({ title, line }) => `${title}:${line}`)).toEqual(["Small:2", "Corner:7"]);
  });

  test.for([
    ["#####\n#SCX#\n# . #\n#####", '3: unknown symbol "."; a map in letters'],
    ["#####\n#SCx#\n#####", '2: unknown symbol "x"; a map in letters'],
    ["#####\n# CX#\n#####", "1: the board has no player"],
    ["#####\n#SCX\n#   #\n#####", "2: a row must begin and end with a wall"],
    ["#####\n#@$.#\n# X #\n#####", '3: unknown symbol "X"; an XSB row'],
  ])("%j is refused at its line", ([text, message]) => {
    expect(() => entries(text)).toThrow(`case.txt:${message}`);
  });
});

describe("a board written as a map", () => {
  test("gets a ring of walls where its edge was the wall", () => {
    const puzzle = sokoban.parse("5\n+ B *\n. # G");
    expect(formatLetters(puzzle)).toBe("#####\n#sCc#\n# #X#\n#####\n");
    expect(formatXsb(puzzle)).toBe("#####\n#+$*#\n# #.#\n#####\n");
  });

  test("is left as it is where it has one", () => {
    const map = "######\n#SC X#\n######\n";
    expect(formatLetters(sokoban.read(map)[0].puzzle)).toBe(map);
  });
});

describe("an .slc collection", () => {
  const rows = (level: string) => level.replace(/^.+$/gm, "    <L>$&</L>");
  const collection = (body: string) =>
    `<?xml version="1.0" encoding="utf-8"?>\n<SokobanLevels>\n<Description>\n#####\n#@$.#\n#####\n</Description>\n<LevelCollection>\n${body}</LevelCollection>\n</SokobanLevels>\n`;
  const ONE = collection(`<Level Id="Nook" Width="6">\n${rows(XSB)}</Level>\n`);

  test.for(
    Object.entries({
      "a row on each line": ONE,
      "no line breaks": ONE.replace(/>\s+</g, "><"),
      "UTF-16": Buffer.from(`\uFEFF${ONE.replace("utf-8", "utf-16")}`, "utf16le"),
      "character references and CDATA": ONE.replace("#+$ *#", "&#35;+$ *#").replace("# $ .#", "<![CDATA[$&]]>"),
      "a bare ampersand": ONE.replace("<Description>", "$&Nooks & crannies"),
      "a level in a comment": ONE.replace("<Level ", "<!-- <Level><L>#@$.#</L></Level> -->$&"),
      "a namespace": ONE.replace(/<(\/?)(?=[A-Z])/g, "<$1s:").replace("Levels>", 'Levels xmlns:s="urn:levels">'),
    }),
  )("keeps leading spaces, and reads nothing but levels, with %s", ([, text]) => {
    expect(boards(text)).toEqual(boards(XSB));
  });

  test("gives each level its id and line", () => {
    const text = collection(`<Level Id="007">\n${rows(XSB)}</Level>\n<Level Id="A &amp; B">\n${rows(XSB)}</Level>\n`);
    expect(entries(text).map(({ title, line }) => `${title}:${line}`)).toEqual(["007:10", "A & B:17"]);
  });

  test.for([
    [ONE.replace("# $ .#", "# $ Q#"), '13: unknown symbol "Q"'],
    [ONE.replace("</Level>", ""), "16: this is not well-formed XML"],
    [collection('<Level Id="1"/>\n'), "9: this level has no rows"],
    [collection(""), "1: no Sudoku or Sokoban puzzle found"],
  ])("is refused at the line of its flaw (%#)", ([text, message]) => {
    expect(() => entries(text)).toThrow(`case.txt:${message}`);
  });
});
