import { gunzipSync } from "node:zlib";
import { MIB } from "../../files/read-text.ts";
import { SCRATCH_MIB } from "../bubblewrap.ts";
import { receive, send } from "../javascript/channel.ts";
import { Frame } from "../protocol.ts";
import { HIGHEST_VARIABLE, LimitMet } from "./call.ts";
import { type Dimacs, readDimacs } from "./read-dimacs.ts";

export interface Solved {
  readonly formula: Dimacs;
  /** MiniSat's result file. Absent if nothing was solved. */
  readonly result?: string;
}

/** Has the host solve a DIMACS text. MiniSat finds an empty text satisfiable, which is no use for a missing formula. */
export function solveText(text: Buffer, wantsLines: boolean, evenIfEmpty: boolean): Solved {
  send(Frame.reset);
  const emit = (words: Int32Array): void => send(Frame.clauses, new Uint8Array(words.buffer, 0, words.byteLength));
  const formula = readDimacs(unzipped(text), emit, wantsLines);
  if (formula.malformed || (formula.clauses === 0 && formula.declared < 0 && !evenIfEmpty)) return { formula };
  send(Frame.solve);
  const reply = new Int32Array(receive().buffer);
  if (reply[0] === 0) return { formula: { ...formula, satisfiable: false }, result: "UNSAT\n" };
  if (formula.highest > HIGHEST_VARIABLE) throw new LimitMet("variables");
  const literals = new Int32Array(formula.highest).map((_, index) => -index - 1);
  for (const variable of reply.subarray(2)) literals[variable - 1] = variable;
  return { formula: { ...formula, satisfiable: true }, result: `SAT\n${literals.join(" ")} 0\n` };
}

function unzipped(text: Buffer): Buffer {
  if (text[0] !== 0x1f || text[1] !== 0x8b) return text;
  try {
    return gunzipSync(text, { maxOutputLength: SCRATCH_MIB * MIB });
  } catch {
    return text;
  }
}
