import type { Bank } from "../bank/bank.ts";
import type { Config } from "../config/config.ts";
import { CONFIG_FILE_NAME } from "../config/schema.ts";
import { InputError } from "../files/input-error.ts";
import { PROBLEMS } from "../problems/index.ts";
import type { Problem } from "../problems/problem.ts";
import { asset, type Bundle, jsonText } from "./bundle.ts";
import { sharedSettings } from "./shared-settings.ts";
import { satgradeTarball } from "./tarball.ts";

export type KitLanguage = "typescript" | "python";

const PACKAGE = {
  private: true,
  type: "module",
  scripts: {
    precheck: "test -x node_modules/.bin/satgrade || npm install --no-audit --no-fund",
    check: "satgrade check .",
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
export function kitFor(config: Config, bank: Bank, language: KitLanguage): Bundle {
  const python = language === "python";
  // Without a reference encoder, the kit's checker can only take cases that the oracle decides.
  const visible = bank.cases.filter(({ hidden, decidedBy }) => !hidden && decidedBy === "oracle");
  if (visible.length === 0) throw new InputError("every case is hidden, and a kit needs at least one visible pair");
  const problems = PROBLEMS.filter((problem) => bank.cases.some((each) => each.problem === problem));
  const starterName = (problem: Problem): string => (python ? `${problem.python.stems[0]}.py` : `${problem.name}.ts`);
  const rubric = Object.fromEntries(
    PROBLEMS.map((problem) => [problem.name, problems.includes(problem) ? config.rubric[problem.name] : 0]),
  );

  const kit: Bundle = {
    "README.md": asset("course/templates/kit/README.md.hbs", {
      ...config,
      python,
      clauses: config.limits.clauses.toLocaleString("en-US"),
      packages: config.python.packages,
      starters: problems.map(starterName),
      rules: problems.map(({ name }) =>
        asset(`problems/${name}/kit/rules.md.hbs`, {
          python,
          points: config.rubric[name],
          bounds: config.bounds[name],
        }),
      ),
      visible: visible.length,
      hidden: bank.cases.length - visible.length,
    }),
    [CONFIG_FILE_NAME]: jsonText({ ...sharedSettings(config), rubric, cases: ["cases"] }),
    "package.json": jsonText(PACKAGE),
    "satgrade.tgz": satgradeTarball({ withReference: false }),
    ".gitignore": "node_modules\n__pycache__\nwitnesses\n",
    ...(python ? {} : { "tsconfig.json": jsonText(TSCONFIG) }),
  };
  for (const problem of problems)
    kit[starterName(problem)] = asset(`problems/${problem.name}/kit/starter.${python ? "py" : "ts"}`);
  for (const { id, problem, puzzle, solvable } of visible) {
    kit[`cases/${id}.txt`] = `${problem.format(puzzle).trimEnd()}\n`;
    kit[`cases/${id}.out`] = solvable ? "SAT\n" : "UNSAT\n";
  }
  return kit;
}
