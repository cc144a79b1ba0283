import type { Config } from "../config/config.ts";
import { type ProgramTerms, puzzleText, type Role } from "../config/contract.ts";
import type { Problem } from "../problems/problem.ts";
import { type Assignment, listOfCode, type Words, wordsFor } from "./assignment.ts";
import { asset, type Bundle } from "./bundle.ts";
import { readCommand, STREAMS, type StatedCommand, shellLine } from "./stated-command.ts";

interface Program extends StatedCommand {
  readonly role: Role;
  readonly call: string;
}

/** How each language names its files, and reads an argument from some character on. */
const DIALECTS = {
  python: {
    program: "py",
    shared: "py",
    argument: (index: number, offset: number) => `sys.argv[${index}]${offset > 0 ? `[${offset}:]` : ""}`,
  },
  cpp: {
    program: "cpp",
    shared: "h",
    argument: (index: number, offset: number) => `argv[${index}]${offset > 0 ? ` + ${offset}` : ""}`,
  },
};

/** `example` is a puzzle that students may see. */
export function programAssignment(problem: Problem, terms: ProgramTerms, config: Config, example: unknown): Assignment {
  const words = wordsFor(problem, config);
  const isStated = (key: string): boolean => terms.commands.some(({ command }) => command.includes(`{${key}}`));
  const numbers = Object.entries(problem.values)
    .filter(([key]) => isStated(key))
    .map(([key, of]) => ({ key, value: of(example), words: words.values[key]?.words }));
  const values = {
    puzzle: `examples/${problem.name}.txt`,
    formula: "formula.cnf",
    result: "result.txt",
    answer: "answer.txt",
    solver: "minisat",
    ...Object.fromEntries(numbers.map(({ key, value }) => [key, value])),
  };
  const programs = terms.commands.map(({ role, command }) => ({
    ...readCommand(command),
    role,
    call: shellLine(role, command, values),
  }));
  const text = puzzleText(problem, terms, example, 0);
  const marks = listOfCode(terms.blanks, "disjunction");
  const statement = asset("course/templates/kit/programs.md.hbs", {
    form: words.forms[terms.puzzle],
    blanks: marks && `A blank is ${marks}${terms.blanks.length > 1 ? ", and you must read each of these" : ""}.`,
    examplePath: values.puzzle,
    example: text.trimEnd(),
    dimacs: terms.kind === "dimacs",
    calls: programs.flatMap(({ role, call }) =>
      role === "decode" ? [`${values.solver} ${values.formula} ${values.result}`, call] : call,
    ),
    numbers,
    printed: words.printed,
    solverGiven: isStated("solver"),
    solves: config.limits.solves.toLocaleString("en-US"),
    build: terms.build,
  });
  // One starter file cannot be two programs.
  const apart = new Set(programs.map(({ name }) => name)).size === programs.length;
  const starters = (["python", "cpp"] as const)
    .filter((language) => apart && programs.every(({ languages }) => languages.includes(language)))
    .map((language) => [language, starterIn(language, problem, words, programs)]);
  return {
    style: "programs",
    handIn: starters.length > 0 ? programs.map(({ name }) => name) : terms.commands.map(({ command }) => command),
    statement,
    files: { [values.puzzle]: text },
    starters: Object.fromEntries(starters),
  };
}

function starterIn(language: keyof typeof DIALECTS, problem: Problem, { answer }: Words, programs: Program[]): Bundle {
  const { program, shared, argument } = DIALECTS[language];
  const reader = `${problem.name}_text.${shared}`;
  const files: Bundle = {
    [reader]: asset(`problems/${problem.name}/kit/${reader}`),
    [`dimacs.${shared}`]: asset(`course/templates/starters/dimacs.${shared}`),
  };
  for (const { name, role, call, places, count } of programs) {
    const at = Object.fromEntries([...places].map(([key, place]) => [key, argument(place.argument, place.offset)]));
    const { input, output } = STREAMS[role];
    files[`${name}.${program}`] = asset(`course/templates/starters/program.${program}.hbs`, {
      problem: problem.name,
      answer,
      call,
      count,
      at: { ...at, output: at[output] },
      encodes: role !== "decode",
      decodes: role !== "encode",
      solves: role === "run",
      knowsPuzzle: role !== "decode" || places.has("puzzle"),
      usesFiles: role === "run" || ["puzzle", input, output].some((key) => places.has(key)),
    });
  }
  return files;
}
