import { Cnf, type Encoding, type SudokuPuzzle } from "satgrade/encoder";

export function encode(puzzle: SudokuPuzzle): Encoding<number[][]> {
  const cnf = new Cnf();
  // Get variables from cnf.named("name", 1, 2) or cnf.fresh(). cnf.add(-a, b) adds the clause "not a, or b".

  return {
    clauses: cnf,
    // Called only if the clauses are satisfiable. `model` holds the true variables.
    decode(model) {
      throw new Error(`Still to write: from ${model.size} true variables to a grid of size ${puzzle.size}.`);
    },
  };
}
