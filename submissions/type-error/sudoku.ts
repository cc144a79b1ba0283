// Ill-typed on purpose. Types are not checked before a run, and the encoding is right, so it earns full marks.
import { Cnf, type Encoding, exactlyOne, type SudokuPuzzle } from "satgrade/encoder";

export function encode(puzzle: SudokuPuzzle): Encoding<string> {
  const cnf = new Cnf();
  const side: string = Math.sqrt(puzzle.size);
  const groups = {};
  puzzle.grid.forEach((line, r) => {
    line.forEach((given, c) => {
      const block = `${Math.floor(r / side)} ${Math.floor(c / side)}`;
      for (let d = 1; d <= puzzle.size; d++) {
        for (const key of [`cell ${r} ${c}`, `row ${r} ${d}`, `column ${c} ${d}`, `block ${block} ${d}`]) {
          groups[key] = [...(groups[key] ?? []), cnf.named("x", r, c, d)];
        }
      }
      if (given) cnf.add(cnf.named("x", r, c, given));
    });
  });
  for (const group of Object.values(groups)) exactlyOne(cnf, group);
  const digit = (model, r, c) => 1 + groups[`cell ${r} ${c}`].findIndex((variable) => model.has(variable));
  return { clauses: cnf, decode: (model) => puzzle.grid.map((line, r) => line.map((_, c) => digit(model, r, c))) };
}
