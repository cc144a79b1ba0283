import type { Bank } from "../bank/bank.ts";
import type { Config } from "../config/config.ts";
import { termsOf } from "../config/contract.ts";
import { CONFIG_FILE_NAME } from "../config/schema.ts";
import { InputError } from "../files/input-error.ts";
import { PROBLEMS } from "../problems/index.ts";
import { type Assignment, type KitLanguage, listOfCode } from "./assignment.ts";
import { asset, type Bundle, jsonText, under } from "./bundle.ts";
import { functionAssignment } from "./function-assignment.ts";
import { programAssignment } from "./program-assignment.ts";
import { sharedSettings } from "./shared-settings.ts";
import { satgradeTarball } from "./tarball.ts";

export const NO_FUNCTION_IN_CPP = 'a starter in C++ needs a contract of the kind "dimacs" or "program"';

const PACKAGE = {
  private: true,
  type: "module",
  scripts: {
    precheck: "test -x node_modules/.bin/satgrade || npm install --no-audit --no-fund",
    check: "satgrade check",
  },
  dependencies: { satgrade: "file:satgrade.tgz" },
};

const TSCONFIG = {
  compilerOptions: {
    target: "es2023",
    module: "nodenext",
    strict: true,
    noEmit: true,
    allowImportingTsExtensions: true,
  },
};

/** What students get: starters, rules, visible cases and the checker, with no reference encoder and no hidden case. */
export function kitFor(config: Config, bank: Bank, language?: KitLanguage): Bundle {
  // Without a reference encoder, the kit's checker can only take cases that the oracle decides.
  const visible = bank.cases.filter(({ hidden, decidedBy }) => !hidden && decidedBy === "oracle");
  if (visible.length === 0) throw new InputError("every case is hidden, and a kit needs at least one visible pair");
  const problems = PROBLEMS.filter((problem) => bank.cases.some((each) => each.problem === problem));
  const rubric = Object.fromEntries(
    PROBLEMS.map((problem) => [problem.name, problems.includes(problem) ? config.rubric[problem.name] : 0]),
  );
  const assignments = problems.map((problem) => {
    const { name, programs } = problem;
    const contract = config.contract?.[name];
    const example = visible.find((each) => each.problem === problem && each.solvable)?.puzzle ?? programs.easy[0];
    const assignment =
      contract === undefined || contract.kind === "function"
        ? functionAssignment(problem, contract, config, language)
        : programAssignment(problem, termsOf(contract, problem), config, example);
    const rules = asset(`problems/${name}/kit/rules.md.hbs`, { points: rubric[name], bounds: config.bounds[name] });
    return { ...assignment, statement: `${rules}\n${assignment.statement}` };
  });
  const styles = Object.fromEntries(assignments.map(({ style }) => [style, true]));
  if (language === "cpp" && !styles.programs) throw new InputError({ file: config.file, message: NO_FUNCTION_IN_CPP });
  const { starters, choices } = programStarters(assignments, language);

  const kit: Bundle = {
    "README.md": asset("course/templates/kit/README.md.hbs", {
      ...config,
      python: false,
      ...styles,
      clauses: config.limits.clauses.toLocaleString("en-US"),
      packages: config.python.packages.join(", ") || "nothing else",
      handIn: listOfCode(
        assignments.flatMap(({ handIn }) => handIn),
        "conjunction",
      ),
      choices,
      statements: assignments.map(({ statement }) => statement),
      visible: visible.length,
      hidden: bank.cases.length - visible.length,
    }),
    [CONFIG_FILE_NAME]: jsonText({ ...sharedSettings(config), rubric, cases: ["cases"] }),
    "package.json": jsonText(PACKAGE),
    "satgrade.tgz": satgradeTarball({ withReference: false }),
    ".gitignore": "node_modules\n__pycache__\nwitnesses\n",
    ...(styles.script && { "tsconfig.json": jsonText(TSCONFIG) }),
    ...starters,
  };
  for (const { files } of assignments) Object.assign(kit, files);
  for (const { id, problem, puzzle, solvable } of visible) {
    kit[`cases/${id}.txt`] = `${problem.format(puzzle).trimEnd()}\n`;
    kit[`cases/${id}.out`] = solvable ? "SAT\n" : "UNSAT\n";
  }
  return kit;
}

/** The wanted language's starters lie in the kit's own folder. Else each language has a folder, among `choices`. */
function programStarters(assignments: readonly Assignment[], wanted: KitLanguage | undefined) {
  const offered = (["python", "cpp"] as const).flatMap((language) => {
    const files: Bundle = Object.assign({}, ...assignments.map(({ starters }) => starters?.[language]));
    const programs = Object.keys(files).flatMap((name) => /^(.*)\.cpp$/.exec(name)?.[1] ?? []);
    if (programs.length > 0)
      files.Makefile = asset("course/templates/starters/Makefile.hbs", { programs: programs.join(" ") });
    return Object.keys(files).length > 0 ? { language, files } : [];
  });
  const only = offered.length === 1 ? offered[0] : offered.find(({ language }) => language === wanted);
  if (only) return { starters: only.files, choices: [] };
  const starters: Bundle = Object.assign(
    {},
    ...offered.map(({ language, files }) => under(`starters/${language}`, files)),
  );
  return { starters, choices: offered.map(({ language }) => `starters/${language}/`) };
}
