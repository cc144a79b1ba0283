/** The rules of Sudoku as clauses. A fact's layer is its digit, less one. */
import type { Cell, SudokuPuzzle } from "../../../encoder/types.ts";
import type { Board } from "../../drawing.ts";
import { cellsOf, type Demand, type Fact, indices, type Law, pairsOf, placeWords, type Scene } from "../../reading.ts";
import { type Unit, unitsOf } from "../rules.ts";

export const digit = ({ row, col }: Cell, layer: number): Fact => ({ thing: "digit", which: 0, row, col, layer });

export function factsOf(grid: readonly (readonly number[])[]): Fact[] {
  return grid.flatMap((digits, row) => digits.flatMap((each, col) => (each ? digit({ row, col }, each - 1) : [])));
}

export function digitsAt(facts: readonly Fact[], { row, col }: Cell): number[] {
  return facts.filter((fact) => fact.row === row && fact.col === col).map(({ layer }) => layer + 1);
}

/** A cell with several digits shows the first two. */
export function boardOf({ size, grid }: SudokuPuzzle, caption: string, facts: readonly Fact[], about: Demand): Board {
  const cells = cellsOf({ rows: size, cols: size });
  const labels = cells.map((cell) => {
    const text = digitsAt(facts, cell).slice(0, 2).join("/");
    return { ...cell, text, given: text === String(grid[cell.row]?.[cell.col]) };
  });
  const marked = cells.filter((cell) => digitsAt([...about.when, ...about.some], cell).length > 0);
  return { caption, labels: labels.filter(({ text }) => text !== ""), marked };
}

export function laws({ puzzle }: Scene<SudokuPuzzle>): Law[] {
  const { size, grid } = puzzle;
  const cells = cellsOf({ rows: size, cols: size });
  const layers = indices(size);
  const law = (topic: string, rule: string, demands: () => Demand[], event: (a: Fact, b: Fact) => string): Law => ({
    name: topic,
    topic,
    demands,
    breach(demand, facts) {
      const [first, second = first] = [...demand.when, ...demand.some] as [Fact, Fact?];
      return { rule, event: event(first, second), boards: [boardOf(puzzle, "The model", facts, demand)] };
    },
  });

  const unitLaws = (kind: Unit["kind"]): Law[] => {
    const units = unitsOf(size).filter((unit) => unit.kind === kind);
    const nameOf = (fact: Fact): string =>
      `${kind} ${units.findIndex((unit) => unit.cells.some(({ row, col }) => row === fact.row && col === fact.col)) + 1}`;
    // Two cells of a block that share a row or a column are the business of that row or column.
    const pairs = (unit: Unit): [Cell, Cell][] =>
      [...pairsOf(unit.cells)].filter(([a, b]) => kind !== "block" || (a.row !== b.row && a.col !== b.col));
    return [
      law(
        kind,
        `lets a digit repeat in a ${kind}`,
        () =>
          units.flatMap(pairs).flatMap((two) => layers.map((d) => ({ when: two.map((at) => digit(at, d)), some: [] }))),
        (a, b) => `${nameOf(a)} holds ${a.layer + 1} twice, at ${placeWords(a)} and at ${placeWords(b)}`,
      ),
      law(
        kind,
        `lets a ${kind} lack a digit`,
        () => units.flatMap((unit) => layers.map((d) => ({ when: [], some: unit.cells.map((at) => digit(at, d)) }))),
        (a) => `${nameOf(a)} has no ${a.layer + 1}`,
      ),
    ];
  };

  return [
    law(
      "givens",
      "does not keep every given",
      () => factsOf(grid).map((fact) => ({ when: [], some: [fact] })),
      (a) => `${placeWords(a)} does not hold its given ${a.layer + 1}`,
    ),
    law(
      "filled",
      "lets a cell stay empty",
      () => cells.map((cell) => ({ when: [], some: layers.map((d) => digit(cell, d)) })),
      (a) => `the cell at ${placeWords(a)} is empty`,
    ),
    law(
      "single",
      "lets a cell hold two digits",
      () =>
        cells.flatMap((cell) => [...pairsOf(layers.map((d) => digit(cell, d)))].map((when) => ({ when, some: [] }))),
      (a, b) => `the cell at ${placeWords(a)} holds both ${a.layer + 1} and ${b.layer + 1}`,
    ),
    ...unitLaws("row"),
    ...unitLaws("column"),
    ...unitLaws("block"),
  ];
}
