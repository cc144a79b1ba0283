import type { Reading } from "../../problems/reading.ts";
import { numbersBy, type Scheme, schemesFor } from "./by-names.ts";
import { probe } from "./by-probing.ts";
import { Meaning, type Numbers } from "./meaning.ts";
import { proving } from "./prover.ts";
import type { Lab, Specimen } from "./specimen.ts";

const MOST_GUESSES = 27;
const MANY_GIVENS = 30;

/** A meaning that is not `checked` fits the givens, and counts only once a test that rests on it has come out right. */
export interface Interpretation {
  readonly meaning: Meaning;
  readonly checked: boolean;
  /** It was probed on a frame that has no solvable puzzle, so only the method was checked, on another. */
  readonly borrowed?: boolean;
}

interface Guess<Way> {
  readonly way: Way;
  readonly borrowed?: boolean;
  readonly checked: boolean;
}

/** Works out what one encoder's variables mean: by its names if it has any that fit, and else by probing. */
export class Meanings {
  readonly #lab: Lab;
  readonly #reading: Reading;
  readonly #byFrame = new Map<string, Guess<Numbers> | undefined>();
  #probes: Promise<Specimen[]> | undefined;
  #named: Promise<Guess<Scheme> | undefined> | undefined;
  #proven = false;

  constructor(lab: Lab, reading: Reading) {
    this.#lab = lab;
    this.#reading = reading;
  }

  /** The encoder's runs on the problem's probes. */
  probes(): Promise<Specimen[]> {
    this.#probes ??= this.#runProbes();
    return this.#probes;
  }

  /** A repair that rested on an unchecked meaning has given the formula a model that is a right answer. */
  prove(): void {
    this.#proven = true;
  }

  async of(specimen: Specimen): Promise<Interpretation | undefined> {
    this.#named ??= this.#fitNames(specimen);
    const named = await this.#named;
    const probed = named ? undefined : await this.#probe(specimen);
    const numbers = named ? this.#numbersBy(named.way, specimen) : probed?.way;
    // Probing rests on the start being fixed, so numbers that do not find this one fixed have fitted by chance.
    if (!numbers || (probed && this.#lab.trials.problem.horizon && !this.#fixesAll(specimen, numbers)))
      return undefined;
    const meaning = new Meaning(this.#reading, specimen, numbers);
    const checked = this.#proven || (named ? named.checked : probed?.checked || (await this.#probingWorks()));
    return meaning.variables.length > 0 ? { meaning, checked, borrowed: probed?.borrowed } : undefined;
  }

  async #runProbes(): Promise<Specimen[]> {
    const { trials } = this.#lab;
    const specimens: Specimen[] = [];
    const probes = trials.pose(this.#reading.probes(trials.bounds));
    for (const [index, posed] of probes.entries()) {
      this.#lab.expect(probes.slice(index));
      const specimen = await this.#lab.take(posed);
      if (specimen) specimens.push(specimen);
    }
    return specimens;
  }

  async #fitNames(first: Specimen): Promise<Guess<Scheme> | undefined> {
    const probes = await this.probes();
    const specimens = probes.length > 0 ? probes : [first];
    const schemes = schemesFor(this.#reading, specimens).slice(0, MOST_GUESSES);
    for (const { scheme } of schemes) {
      for (const specimen of specimens) {
        if (await this.#confirms(specimen, this.#numbersBy(scheme, specimen))) return { way: scheme, checked: true };
      }
    }
    const [best] = schemes;
    if (!best?.fixed) return undefined;
    const fixesMany = specimens.some((each) => this.#fixesMany(each, this.#numbersBy(best.scheme, each)));
    return { way: best.scheme, checked: fixesMany || (best.whole && probes.length > 1) };
  }

  async #probe(specimen: Specimen): Promise<Guess<Numbers> | undefined> {
    const key = this.#frameOf(specimen);
    if (!this.#byFrame.has(key)) {
      const { guesses, variants } = await probe(this.#lab, this.#reading, specimen);
      const solvable = [specimen, ...variants].filter(({ trial }) => trial.solvable).slice(0, 3);
      let found: Guess<Numbers> | undefined = guesses[0] && {
        way: guesses[0],
        checked: false,
        borrowed: solvable.length === 0,
      };
      for (const way of guesses.slice(0, MOST_GUESSES)) {
        for (const each of solvable)
          if (!found?.checked && (await this.#confirms(each, way))) found = { way, checked: true };
      }
      const alike = (await this.probes()).filter((each) => this.#frameOf(each) === key);
      const { way } = found ?? {};
      if (way && alike.some((each) => this.#fixesMany(each, way))) found = { way, checked: true };
      this.#byFrame.set(key, found);
    }
    return this.#byFrame.get(key);
  }

  /** A frame may have no solvable puzzle to check on. Then it is enough that probing held on another. */
  async #probingWorks(): Promise<boolean> {
    const works = (): boolean => [...this.#byFrame.values()].some((guess) => guess?.checked);
    for (const specimen of await this.probes()) if (!works()) await this.#probe(specimen);
    return works();
  }

  #frameOf({ trial }: Specimen): string {
    return JSON.stringify({ ...this.#reading.frame(trial.puzzle), given: [] });
  }

  /** Where no model bears numbers out, it is enough that they find so many givens fixed: that is no chance. */
  #fixesMany({ trial, fixed }: Specimen, numbers: Numbers): boolean {
    const { given } = this.#reading.frame(trial.puzzle);
    return given.filter((fact) => fixed.has(numbers.of(fact) ?? 0)).length >= MANY_GIVENS;
  }

  #fixesAll({ trial, fixed }: Specimen, numbers: Numbers): boolean {
    const { given } = this.#reading.frame(trial.puzzle);
    return given.every((fact) => fixed.has(numbers.of(numbers.numbered ? fact : { ...fact, which: 0 }) ?? 0));
  }

  #numbersBy(scheme: Scheme, { trace, trial }: Specimen): Numbers {
    return numbersBy(scheme, trace, this.#reading.frame(trial.puzzle));
  }

  /** Whether the formula has a model that, read by these numbers, is a right answer, or the encoder's own answer. */
  async #confirms(specimen: Specimen, numbers: Numbers): Promise<boolean> {
    if (!specimen.solve.model) return false;
    const meaning = new Meaning(this.#reading, specimen, numbers);
    const { problem } = this.#lab.trials;
    const { puzzle, judged } = specimen.trial;
    const answerIn = (model: ReadonlySet<number>) => this.#reading.answerIn(meaning.scene, meaning.factsIn(model));
    const agrees = JSON.stringify(answerIn(new Set(specimen.solve.model))) === JSON.stringify(judged?.answer);
    // An answer tells of one thing only, such as the player. The others must at least be where the puzzle has them.
    const isWhole = Object.keys(meaning.frame.things).length === 1 || this.#fixesAll(specimen, numbers);
    if (agrees && isWhole && !problem.isGuessable(puzzle, judged?.answer)) return true;
    const model = await proving((prover) => {
      for (const clause of specimen.clauses) prover.add(clause);
      for (const law of meaning.laws) for (const clause of meaning.clausesOf(law)) prover.add(clause);
      return prover.model([]);
    });
    return model !== undefined && problem.judge(puzzle, answerIn(model)).valid;
  }
}
