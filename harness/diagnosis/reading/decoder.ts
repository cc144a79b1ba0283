/** The model keeps every law, and the answer is wrong all the same. */
import type { SourceLine } from "../../results/results.ts";
import type { DecoderLine, FormulaEdit } from "../../running/trace.ts";
import { hasUnnamed } from "./collision.ts";
import type { Desk, Fault } from "./fault.ts";
import type { Meaning } from "./meaning.ts";
import { lineThatFixes } from "./origins.ts";
import { termsOf } from "./quote-clause.ts";
import { fewLines, nameOf } from "./source.ts";
import type { Specimen } from "./specimen.ts";

const LOOP = /\b(for|while|range|length)\b/;
const NAMES_A_MOVE = /["'][UDLR]+["']/;
const CALCULATES = /\/\/|%|divmod|Math\.floor|[\w)\]] ?[-+*] ?[\w(]/;
const STARTS_EMPTY = /= ?(\[\]|\[\[0\])/;
const GIVES = /\breturn \W*\w+\W+\w|\b(append|push|yield)\b|\] ?=(?!=)|\+=/;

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
  const [first, second, ...rest] = ranked(desk, meaning, specimen, misnames);
  // A grid's meaning rests on its givens alone, so where they and the decoder disagree, either may be the wrong one.
  const givens = first && misnames && !problem.horizon ? lineThatFixes(meaning) : undefined;
  // The same goes for a numbering and a decoder that works it backwards.
  const inverts = [first, second].some((line) => line && /\/\/|%|divmod/.test(desk.source.textOf(line)));
  const numbering = inverts ? termsOf(specimen).get(meaning.variables[0] ?? 0)?.[0]?.at : undefined;
  const lines = fewLines([crash, first, second, givens, numbering, ...rest]);
  const within = specimen.trace.decoder.find((each) => lines[0] && nameOf(each) === nameOf(lines[0]))?.within;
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

/** The lines that ran after the solve, by what went wrong: which variables were read, or, if it `misnames`, what was made of them. */
function ranked({ source }: Desk, meaning: Meaning, { trace }: Specimen, misnames: boolean): SourceLine[] {
  const shared = new Set(
    trace.numberings.flatMap(({ entries }) =>
      entries.flatMap(({ at, decodedAt }) => (at && !decodedAt ? nameOf(at) : [])),
    ),
  );
  const scopeOf = ({ file, within }: DecoderLine): string => `${file} ${within?.from}`;
  const solver = trace.decoder[0] && scopeOf(trace.decoder[0]);
  const ran = trace.decoder.filter((line) => !shared.has(nameOf(line)));
  // The function that calls the solver decodes too, unless it hands the model on.
  const handed = ran.filter((line) => scopeOf(line) !== solver);
  const own = handed.some(({ reads }) => reads) ? handed : ran;

  const looksUp = own.filter(({ reads }) => reads?.length);
  const read = looksUp.flatMap(({ reads = [] }) => reads);
  const moments = new Set(read.flatMap((variable) => meaning.factOf(variable)?.layer ?? []));
  const skips = moments.size > 0 && moments.size < meaning.scene.layers;
  const strays = read.some((variable) => !meaning.specimen.variables.has(variable));
  const giving = own.filter((line) => GIVES.test(source.textOf(line)));
  const feeding = (lines: readonly SourceLine[]) =>
    new Set(lines.flatMap((line) => source.definitions(line)).map(nameOf));
  const [feedsReads, feedsAnswer] = [feeding(looksUp), feeding(giving)];
  const choosing = skips || strays || !misnames;
  const tables = own
    .flatMap((line) => source.definitions(line))
    .filter((line) => NAMES_A_MOVE.test(source.textOf(line)));

  const score = (line: SourceLine & Pick<DecoderLine, "reads">): number => {
    const text = source.textOf(line).replace(/#.*/, "");
    const signs: [boolean, number][] = [
      [Boolean(line.reads?.length), strays ? 4 : 2],
      [LOOP.test(text) || /^if\b/.test(text), choosing ? 2 : 0.5],
      [feedsReads.has(nameOf(line)) && CALCULATES.test(text), choosing ? 2 : 0.5],
      [feedsAnswer.has(nameOf(line)), choosing ? 0.5 : 1.5],
      [NAMES_A_MOVE.test(text), choosing ? 0 : 2],
      [CALCULATES.test(text), 1.5],
      [GIVES.test(text), choosing ? 1 : 2],
    ];
    return signs.reduce((sum, [holds, weight]) => sum + (holds ? weight : 0), 0);
  };
  return [...own, ...tables]
    .filter((line) => score(line) > 0 && !STARTS_EMPTY.test(source.textOf(line)))
    .sort((a, b) => score(b) - score(a));
}
