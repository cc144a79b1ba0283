/** A library's encoding, such as `CardEnc.atmost`, makes variables of its own. Nothing else may use their numbers. */
import type { SourceLine } from "../../results/results.ts";
import { distinct, nameOf } from "../lines/source.ts";
import { behindNumbers, numberingLines } from "../lines/suspects.ts";
import type { Collision } from "./collision.ts";
import type { Desk } from "./fault.ts";
import { highest, type Meaning } from "./meaning.ts";
import { spell, type Term, termsOf } from "./quote-clause.ts";
import { type Specimen, siteOf } from "./specimen.ts";

const ADVICE =
  "Each call needs a top_id above every variable so far, the last call's too, or a vpool that all your variables come from.";

export async function readHelperClash(desk: Desk, meaning: Meaning): Promise<Collision | undefined> {
  const { specimen } = meaning;
  const { trial, trace, solve } = specimen;
  const helpers = (trace.helpers ?? []).flatMap((numbering) =>
    numbering.entries.map((each) => ({ ...each, numbering })),
  );
  const clash = clashIn(meaning, helpers);
  if (!clash) return undefined;

  // All of them move, since a later call may count on from the numbers that an earlier one was given.
  let unused = highest(specimen.variables);
  const renumber = helpers.map((each) => ({ name: each.numbering.name, arguments: each.arguments, number: ++unused }));
  const apart = await desk.lab.take(trial, { renumber, model: trial.model });
  const cured = trial.verdict !== "correct" && apart?.trial.verdict === "correct";
  // A sound formula can be too hard for our low limit. With the puzzle's laws beside it, it is easy.
  const guided = () =>
    desk.lab.retry({ ...specimen, renumber }, { add: meaning.laws.flatMap((law) => meaning.clausesOf(law)) });
  const proven = cured || (trial.solvable && !solve.model && (apart ?? (await guided()))?.solve.model !== undefined);
  if (!proven && !(apart && desk.known.some(({ key }) => key === "numbering"))) return undefined;

  const { helper, twin } = clash;
  const term = twin ? undefined : termsOf(specimen).get(helper.number)?.[0];
  const fact = meaning.factOf(helper.number);
  const said = fact ? `"${meaning.reading.words(meaning.scene, fact)}"` : "another of your variables";
  const other = twin ? "one of an earlier call" : term ? spell(term) : said;
  const calls = distinct([helper.at, twin?.at]);
  // The loops around a call and the numbers of its literals have no say in where its helpers start.
  const mayCount = (line: SourceLine): boolean =>
    !numberingLines(trace).has(nameOf(line)) &&
    desk.source
      .dependenciesIn(trace)
      .at(line)
      .every(({ kind }) => kind !== "guard");
  const where = calls.length > 0 ? ` (${calls.map(nameOf).join(" and ")})` : "";
  return {
    proven,
    apart,
    fault: {
      key: "numbering",
      kind: "numbers-collide",
      part: "numbering",
      witness: trial,
      message: `Numbers collide: a helper variable of ${helper.numbering.name} and ${other} are both ${helper.number}${where}. ${ADVICE}`,
      rule: `The helper variables of an encoding take numbers that are in use. ${ADVICE}`,
      lines: distinct([...calls, ...behindNumbers(desk.source, trace, calls).filter(mayCount)]),
      stated: calls.length,
      blame: `With numbers of their own for the helpers, ${cured ? "this puzzle gets the right answer" : "your formula has a model"}.`,
    },
  };
}

/** The first helper whose number is a fact's, is in a clause that no encoding made, or is that of an earlier `twin`. */
function clashIn(meaning: Meaning, helpers: readonly Term[]): { helper: Term; twin?: Term } | undefined {
  if (helpers.length === 0) return undefined;
  const own = ownVariables(meaning.specimen, helpers);
  const taken = helpers.find(({ number }) => own.has(number) || meaning.factOf(number));
  if (taken) return { helper: taken };
  const earlier = new Map<number, Term>();
  for (const helper of helpers) {
    if (earlier.has(helper.number)) return { helper, twin: earlier.get(helper.number) };
    earlier.set(helper.number, helper);
  }
  return undefined;
}

function ownVariables(specimen: Specimen, helpers: readonly Term[]): Set<number> {
  const calls = new Set(helpers.flatMap(({ at }) => (at ? nameOf(at) : [])));
  const isOwn = (_: unknown, index: number): boolean => {
    const built = siteOf(specimen, index)?.stack[0];
    return built !== undefined && !calls.has(nameOf(built));
  };
  return new Set(specimen.clauses.filter(isOwn).flat().map(Math.abs));
}
