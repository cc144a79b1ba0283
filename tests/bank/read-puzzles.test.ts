import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readPuzzles } from "../../harness/bank/read-puzzles.ts";
import { folderWith } from "../support/folder.ts";

const entries = (content: string | Uint8Array) => readPuzzles(join(folderWith({ "case.txt": content }), "case.txt"));
const texts = (content: string | Uint8Array) => entries(content).map(({ problem, puzzle }) => problem.format(puzzle));

const LINE = "..4...53.6..13...9.7....2......8.47....3.4....59.6......6....9.9...71..5.27...1..";
const rowsOf = (cells: string, width = 9): string[] => cells.match(new RegExp(`.{${width}}`, "g")) ?? [];
const ROWS = rowsOf(LINE);
const ZEROS = LINE.replaceAll(".", "0");
const banded = (rows: string[], rule: string) =>
  rows.flatMap((row, index) => (index === 3 || index === 6 ? [rule, row] : row));
const barred = (rows: string[]) => rows.map((row) => rowsOf(row, 3).join("|"));

describe("a 9x9 Sudoku", () => {
  test.for(
    Object.entries({
      "a line": LINE,
      "a line with a word processor's ellipses": LINE.replaceAll("...", "\u2026"),
      "full-width digits": ZEROS.replace(/\d/g, (digit) => String.fromCharCode(0xff10 + Number(digit))),
      "cells with a decimal point": rowsOf(ZEROS)
        .map((row) => [...row].map((cell) => `${cell}.0`).join(","))
        .join("\n"),
      "a table in a code fence": `\`\`\`csv\npuzzle,solution\n${ZEROS},\n\`\`\`\n`,
      "a line with a rating": `${LINE}  rated 3.4\n`,
      "a line after a name": `first,${LINE}\n`,
      ".sdk": `#Asomeone\n#B2020-01-01\n${ROWS.join("\n")}\n`,
      ".sdk with sections": `[Puzzle]\n${ROWS.join("\n")}\n[State]\n${rowsOf(LINE.replace(".", "1")).join("\n")}\n`,
      ".ss": banded(barred(ROWS), "-----------").join("\n"),
      ".ss in a frame": [
        "*-----------*",
        ...banded(
          barred(ROWS).map((row) => `|${row}|`),
          "|---+---+---|",
        ),
        "*-----------*",
      ].join("\n"),
      ".ss with bars in its rules": banded(barred(ROWS), "---|---|---").join("\n"),
      "old .ss": ROWS.join("\n").replaceAll(".", "X"),
      "Project Euler": `Grid 01\n${rowsOf(ZEROS).join("\n")}`,
      "Kaggle CSV": `quizzes,solutions\n${ZEROS},${"1".repeat(81)}\n`,
      "a spreadsheet's CSV": `\uFEFF"solution";"puzzle"\r\n"${"1".repeat(81)}";"${ZEROS}"\r\n;\r\n`,
      "spaced rows": `9\n${banded(
        rowsOf(ZEROS).map((row) => [...row].join(" ")),
        "",
      ).join("\n")}`,
      "tabs between cells": rowsOf(ZEROS)
        .map((row) => [...row].join("\t"))
        .join("\n"),
      "empty cells between commas": ROWS.map((row) => [...row].join(",").replaceAll(".", "")).join("\n"),
      "empty cells between tabs": ROWS.map((row) => [...row].join("\t").replaceAll(".", "")).join("\n"),
      "a list of lists": JSON.stringify(rowsOf(ZEROS).map((row) => [...row].map(Number))),
      ...Object.fromEntries([..."0-_xX*?"].map((blank) => [`${blank} for blanks`, LINE.replaceAll(".", blank)])),
    }),
  )("reads from %s", ([, text]) => expect(texts(text)).toEqual([LINE]));

  test("collections keep their order, titles and lines", () => {
    const euler = `Grid 01\n${rowsOf(ZEROS).join("\n")}\nGrid 02\n${rowsOf("0".repeat(81)).join("\n")}\n`;
    expect(entries(euler).map(({ title, line }) => [title, line])).toEqual([
      ["Grid 01", 2],
      ["Grid 02", 12],
    ]);
    expect(texts(`${LINE}\n\n${"0".repeat(81)}\n${LINE}`)).toEqual([LINE, ".".repeat(81), LINE]);
  });

  test("nine dashes are an empty row where the grid needs one, and a rule where it does not", () => {
    const cells = `${".".repeat(9)}${LINE.slice(9)}`;
    expect(texts(rowsOf(cells).join("\n").replaceAll(".", "-"))).toEqual([cells]);
    expect(texts(banded(ROWS, "---------").join("\n"))).toEqual([LINE]);
  });
});

describe("other sizes of Sudoku", () => {
  const digits = (size: number) => Array.from({ length: size * size }, (_, cell) => (cell % 3 ? 0 : (cell % size) + 1));
  const written = (size: number, alphabet: string, blank: string) =>
    digits(size)
      .map((digit) => alphabet[digit - 1] ?? blank)
      .join("");

  test.for([
    [16, "123456789ABCDEFG", "."],
    [16, "123456789abcdefg", "0"],
    [16, "0123456789ABCDEF", "."],
    [16, "ABCDEFGHIJKLMNOP", "-"],
    [25, "123456789ABCDEFGHIJKLMNOP", "x"],
    [25, "ABCDEFGHIJKLMNOPQRSTUVWXY", "."],
    [25, "0123456789ABCDEFGHIJKLMNO", "_"],
  ] as const)("size %i reads in %s with %s for blanks", ([size, alphabet, blank]) => {
    const cells = written(size, alphabet, blank);
    const rows = rowsOf(cells, size);
    for (const text of [cells, rows.join("\n"), rows.map((row) => [...row].join(" ")).join("\n")]) {
      expect(texts(text)).toEqual([digits(size).join(" ")]);
    }
  });

  test("separated numbers read as rows or as one line", () => {
    const padded = digits(16)
      .map((digit) => String(digit).padStart(3))
      .join("");
    expect(texts(rowsOf(padded, 48).join("\n"))).toEqual([digits(16).join(" ")]);
    expect(texts(digits(25).join(","))).toEqual([digits(25).join(" ")]);
  });

  test("an ambiguous alphabet is asked for, and a marker settles it", () => {
    const cells = `1A${".".repeat(254)}`;
    expect(() => texts(cells)).toThrow(/case.txt:1: this grid's alphabet could be 1-9A-G or 0-9A-F.*# alphabet:/);
    expect(texts(`# alphabet: 0-9A-F\n${cells}`)[0]).toMatch(/^2 11 0 /);
  });

  test("4x4 grids read as rows or as lines, even sixteen of them", () => {
    expect(texts("1 . . 2\n. . . .\n. 1 . .\n. . . 4")).toEqual(["1..2.....1.....4"]);
    expect(texts("1..2.....1.....4\n".repeat(16))).toHaveLength(16);
  });
});

test("a title in a spreadsheet loses its empty cells", () => {
  expect(entries("Week 3,,,\n1,2,3,4\n,,1,\n,,,1\n,1,,\n").map(({ title }) => title)).toEqual(["Week 3"]);
});

describe("Sokoban in the course format", () => {
  const CLEAN = "4\nP B . G\n# . . .\n";

  test.for(
    Object.entries({
      "a second number": "4 7\nP B . G\n# . . .\n",
      "no last newline": CLEAN.trimEnd(),
      "a byte-order mark and CRLF": `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`,
      "UTF-16": Buffer.from(`\uFEFF${CLEAN}`, "utf16le"),
      tabs: CLEAN.replaceAll(" ", "\t"),
      "small letters": CLEAN.toLowerCase(),
      "blank lines and stray spaces": `\n ${CLEAN.replaceAll("\n", " \n\n")}`,
    }),
  )("reads the same with %s", ([, text]) => expect(texts(text)).toEqual([CLEAN]));

  test("is not taken for XSB when walls surround it", () => {
    const walled = "2\n# # # # #\n# P B . #\n# # # # #\n";
    expect(texts(walled)).toEqual([walled]);
  });
});

describe("Sokoban in XSB", () => {
  const LEVEL = "######\n#@$ .#\n######\n";
  const BOARD = "10000\n# # # # # #\n# P B . G #\n# # # # # #\n";

  test.for([
    LEVEL,
    `1\n${LEVEL}`,
    "6#|#@$-.#|6#",
    "3(2#)|\n#pb_.#|\n2(#2(#))",
    `${LEVEL}Solution\n2R\n`,
    LEVEL.replace(/^#/gm, "\t#"),
  ])("reads %j", (text) => {
    expect(texts(text)).toEqual([BOARD]);
    expect(entries(text)[0]?.openHorizon).toBe(true);
  });

  test("keeps leading spaces and empty rows, pads ragged rows, and reads things on goals", () => {
    expect(texts(" ###\n#P$B#\n-\n*#")).toEqual(["10000\n. # # # .\n# + B * #\n. . . . .\n* # . . .\n"]);
  });

  test("finds a collection's titles", () => {
    const text = `:: a comment\nA set\nof levels\n\nFirst\n${LEVEL}\n; 2\n\n${LEVEL}rRR\n\n${LEVEL}Title: Third\nAuthor: nobody\n\n${LEVEL}`;
    expect(entries(text).map(({ title, line }) => [title, line])).toEqual([
      ["First", 6],
      ["2", 12],
      ["Third", 17],
      [undefined, 23],
    ]);
  });
});

test.for(
  [
    ["", "1: the file is empty"],
    ["Dear staff, my cases are late.", "1: no Sudoku or Sokoban puzzle found"],
    ["3\nP B G\n. .\n", "3: row has 2 cells but the rows above have 3"],
    ["3\nP B G\n. X .\n", '3: unknown symbol "X"'],
    ["3\n# P B #\n# Z G #\n", '3: unknown symbol "Z"'],
    ["3\nPBG\n", '2: unknown symbol "PBG"'],
    ["P B G\n", "1: the first line must be the most moves allowed"],
    ["-1\nP B G\n", "1: the most moves allowed must be from 0 to 10000"],
    ["99999999999\nP B G\n", "1: the most moves allowed must be from 0 to 10000"],
    ["3\n", "1: no board follows this number"],
    ["3\n. B G\n", "2: the board has no player"],
    ["3\nP B G\n. P .\n", "3: the board has a second player"],
    [`3\nP ${". ".repeat(100)}`, "2: the board is 1 by 101, and the limit is 100 by 100"],
    ["#####\n#@$.#\n# Z #\n#####", '3: unknown symbol "Z"'],
    ["#####\n#@$.#\n#GGG#\n#####", '3: unknown symbol "G"'],
    ["#####\n#@$.\n#####", "2: a row must begin and end with a wall"],
    ["#####\n#@$.#\n#\t#\n#####", "3: a tab has no fixed width"],
    ["#####\n# $.#\n#####", "1: the board has no player"],
    ["999(999(999(999#)))|#@$.#", "1: the board is over the limit of 100 by 100"],
    [LINE.slice(1), "1: this line has 80 cells"],
    [`${LINE}\n${LINE.replace("4", "Z")}`, '2: unknown symbol "Z"'],
    [ROWS.with(4, "...3.4..").join("\n"), "5: row has 8 cells but the rows above have 9"],
    [ROWS.slice(1).join("\n"), "8: the grid that starts on line 1 ends after 8 rows"],
    [
      `puzzle,solution\n4.00053E+78,1`,
      '2: the puzzle "4.00053E+78" is no grid of 16, 81, 256 or 625 cells; a spreadsheet',
    ],
    ["1,2,3,4\n#N/A,0,0,0\n0,0,0,0\n0,0,0,0", '2: unknown symbol "#N/A"'],
    ["1,2,3,4\n0,0,0,0\n0,0,Missing,0\n0,0,0,0", '3: unknown symbol "MISSING"'],
    ["1235\n....\n....\n....", '1: unknown symbol "5"'],
    [".".repeat(30_000), "1: the line is over the limit"],
  ].map(([text, message]) => ({ text, message })),
)("a bad file gets $message", ({ text, message }) => {
  expect(() => entries(text)).toThrow(`case.txt:${message}`);
});
