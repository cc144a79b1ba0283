/** The model keeps every law, and the answer is wrong all the same. */
import type { FormulaEdit } from "../../running/trace.ts";
import { decoderLines } from "../lines/decoder-lines.ts";
import { distinct, nameOf } from "../lines/source.ts";
import { hasUnnamed } from "./collision.ts";
import type { Desk, Fault } from "./fault.ts";
import type { Meaning } from "./meaning.ts";
import { linesThatFix } from "./origins.ts";
import { termsOf } from "./quote-clause.ts";
import type { Specimen } from "./specimen.ts";

/** `edit` is what it takes for the formula to have such a model. */
export async function readDecoder(desk: Desk, meaning: Meaning, edit?: FormulaEdit): Promise<Fault[] | undefined> {
  const { problem } = desk.lab.trials;
  const specimen = edit ? await desk.lab.retry(meaning.specimen, edit, { lines: true }) : meaning.specimen;
  if (!specimen?.solve.model || specimen.trial.verdict === "correct") return undefined;
  const { trial, renumber } = specimen;
  // A decoder that does not ask for the new numbers is misled by us.
  const asked = new Set(specimen.trace.decoder.flatMap(({ reads = [] }) => reads));
  if (renumber && !renumber.some(({ number }) => asked.has(number))) return [];
  // So is one that reads variables whose numbers still collide.
  const collides = !renumber && desk.known.some(({ key }) => key === "numbering");
  if (collides && hasUnnamed(meaning)) return [];
  const model = new Set(specimen.solve.model);
  const right = problem.judge(trial.puzzle, meaning.reading.answerIn(meaning.scene, meaning.factsIn(model)));
  if (!right.valid) return undefined;
  const { answerNoun } = problem.draw(trial.puzzle);
  const recorded = problem.record(right.answer);
  const shown = typeof recorded === "string" ? `the legal plan ${[...recorded].join(" ")}` : `a right ${answerNoun}`;
  // The witness's solution is what the decoder should have read.
  const witness = { ...trial, solution: right.answer };

  if (await isLoose(desk, meaning, specimen, edit)) {
    // A missing rule leaves variables free too.
    if (desk.known.some(({ topic }) => topic)) return [];
    return [
      {
        key: "decoder",
        kind: "wrong-answer",
        witness,
        message: `Wrong answer: the model shows ${shown}, but your decoder reads variables that your formula leaves free.`,
        rule: "Your decoder reads variables that your formula does not tie to the board.",
        event: "Two models with the same boards give different answers.",
        lines: [],
      },
    ];
  }
  // That test may have been cut short.
  if (desk.lab.left === 0 && desk.known.some(({ topic }) => topic)) return [];
  const crash = trial.judged?.at;
  const given = trial.judged?.answer;
  const misnames = given !== undefined && problem.record(given).length === recorded.length;
  const [first, second, third, ...rest] = decoderLines(desk.source, specimen.trace, {
    misnames,
    ...readsIn(meaning, specimen),
  });
  // A grid's meaning rests on its givens alone, so where they and the decoder disagree, either may be the wrong one.
  const givens = first && misnames && !problem.horizon ? linesThatFix(meaning)[0] : undefined;
  // The same goes for a numbering and a decoder that works it backwards.
  const inverts = [first, second].some((line) => line && /\/\/|%|divmod/.test(desk.source.textOf(line)));
  const numbering = inverts ? termsOf(specimen).get(meaning.variables[0] ?? 0)?.[0]?.at : undefined;
  const lines = distinct([crash, first, second, givens, third, numbering, ...rest]);
  const within = lines[0] && desk.source.dependenciesIn(specimen.trace).functionAround(lines[0]);
  const outcome = trial.verdict === "crash" ? "your decoder crashes on it" : `your answer is not that ${answerNoun}`;
  return [
    {
      key: "decoder",
      kind: trial.verdict === "crash" ? "crash" : "wrong-answer",
      part: "decoder",
      witness,
      message: `Wrong decoder: the model is ${shown}, so the formula is innocent, but ${outcome}.`,
      rule: "Your formula gives a right model, but your decoder misreads it.",
      event: `The decoder should have read ${shown} from the model.`,
      lines,
      ...(within &&
        lines[0] && {
          blame: `The model is decoded from ${nameOf({ ...lines[0], line: within.from })} to line ${within.to}.`,
        }),
    },
  ];
}

/** Whether the same facts give another answer when the other variables are chosen the other way. */
async function isLoose({ lab }: Desk, meaning: Meaning, specimen: Specimen, edit?: FormulaEdit): Promise<boolean> {
  if (meaning.specimen.variables.size === meaning.variables.length) return false;
  const model = new Set(specimen.solve.model);
  const pins = meaning.pins(model);
  const endingOf = ({ trial }: Specimen): string => JSON.stringify(trial.run?.ending);
  const differs = (other?: Specimen): boolean => Boolean(other?.solve.model && endingOf(other) !== endingOf(specimen));
  const otherWay = { model: specimen.trial.model === 1 ? 0 : 1 };
  if (differs(await lab.retry(meaning.specimen, { ...edit, add: pins }, otherWay))) return true;
  // The solver may come back to the same choice, unless it is barred.
  const asked = new Set(specimen.trace.decoder.flatMap(({ reads = [] }) => reads));
  const chosen = [...model].filter(
    (each) => meaning.specimen.variables.has(each) && !meaning.factOf(each) && (asked.size === 0 || asked.has(each)),
  );
  const add = [...pins, chosen.map((each) => -each)];
  return chosen.length > 0 && differs(await lab.retry(meaning.specimen, { ...edit, add }));
}

/** Whether the decoder leaves out some steps, and whether it asks for variables that the formula does not have. */
function readsIn(meaning: Meaning, { trace }: Specimen): { skips: boolean; strays: boolean } {
  const read = trace.decoder.flatMap(({ reads = [] }) => reads);
  const moments = new Set(read.flatMap((variable) => meaning.factOf(variable)?.layer ?? []));
  return {
    skips: moments.size > 0 && moments.size < meaning.scene.layers,
    strays: read.some((variable) => !meaning.specimen.variables.has(variable)),
  };
}
