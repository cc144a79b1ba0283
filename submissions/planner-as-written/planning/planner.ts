// Planning as satisfiability, for any domain: exactly one action in each step.
import { atMostOneLadder, Cnf, exactlyOne } from "satgrade/encoder";

/** Facts are numbered from 0. */
export interface Action {
  name: string;
  needs: number[];
  forbids: number[];
  adds: number[];
  deletes: number[];
}

export interface Domain<A extends Action> {
  facts: string[];
  /** Exactly one fact of each group holds at any time. */
  groups: number[][];
  initial: number[];
  goal: number[];
  actions: A[];
}

export function planFormula<A extends Action>(
  domain: Domain<A>,
  steps: number,
): { cnf: Cnf; planIn(model: ReadonlySet<number>): A[] } {
  const cnf = new Cnf();
  const states = Array.from({ length: steps + 1 }, (_, t) => domain.facts.map((fact) => cnf.named(`${fact}@${t}`)));
  const holds = (fact: number, t: number): number => states[t]?.[fact] as number;
  const chosen = (action: A, t: number): number => cnf.named(`${action.name}@${t}`);
  const changers = domain.facts.map((_, fact) => ({
    adders: domain.actions.filter(({ adds }) => adds.includes(fact)),
    deleters: domain.actions.filter(({ deletes }) => deletes.includes(fact)),
  }));

  for (const fact of domain.facts.keys()) cnf.add(domain.initial.includes(fact) ? holds(fact, 0) : -holds(fact, 0));
  for (const fact of domain.goal) cnf.add(holds(fact, steps));

  for (let t = 1; t <= steps; t++) {
    for (const group of domain.groups)
      exactlyOne(
        cnf,
        group.map((fact) => holds(fact, t)),
      );

    const choices = domain.actions.map((action) => {
      const variable = chosen(action, t);
      for (const fact of action.needs) cnf.add(-variable, holds(fact, t - 1));
      for (const fact of action.forbids) cnf.add(-variable, -holds(fact, t - 1));
      for (const fact of action.adds) cnf.add(-variable, holds(fact, t));
      for (const fact of action.deletes) cnf.add(-variable, -holds(fact, t));
      return variable;
    });
    cnf.add(choices);
    atMostOneLadder(cnf, choices);

    for (const [fact, { adders, deleters }] of changers.entries()) {
      cnf.add(
        holds(fact, t - 1),
        -holds(fact, t),
        adders.map((action) => chosen(action, t)),
      );
      cnf.add(
        -holds(fact, t - 1),
        holds(fact, t),
        deleters.map((action) => chosen(action, t)),
      );
    }
  }

  const planIn = (model: ReadonlySet<number>): A[] =>
    [...Array(steps).keys()].flatMap((t) => domain.actions.filter((action) => model.has(chosen(action, t + 1))));
  return { cnf, planIn };
}
