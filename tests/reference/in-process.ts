import { Cadical } from "cadical-wasm";
import type { Encoding } from "satgrade/encoder";

/** The answer that an encoding gives, or undefined if it has no model. `trueFirst` steers towards other models. */
export async function answerOf<Answer>(encoding: Encoding<Answer>, trueFirst = false): Promise<Answer | undefined> {
  const solver = await Cadical.create({ quiet: true, phase: trueFirst, lucky: false });
  try {
    const used = new Set<number>();
    for (const clause of encoding.clauses) {
      solver.addClause([...clause]);
      for (const literal of clause) used.add(Math.abs(literal));
    }
    if (solver.solve() === "unsatisfiable") return undefined;
    return encoding.decode(new Set([...used].filter((variable) => solver.value(variable))));
  } finally {
    solver.dispose();
  }
}
