/** Whether banks and the search show a fault, by as few real runs as can tell. */
import { join } from "node:path";
import type { Case } from "../../harness/bank/bank.ts";
import { loadBank } from "../../harness/bank/load.ts";
import { writeBank } from "../../harness/bank/write.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { generateBank } from "../../harness/diagnosis/generate-bank.ts";
import { judgeRun } from "../../harness/grading/verdict.ts";
import type { Runner } from "../../harness/running/run.ts";
import type { EncoderSource } from "../../harness/sandbox/encoder-source.ts";

const AT_ONCE = 4;

export class TestedBank {
  readonly name: string;
  readonly cases: Case[];

  private constructor(name: string, cases: readonly Case[]) {
    this.name = name;
    this.cases = cases.toSorted((a, b) => a.problem.size(a.puzzle) - b.problem.size(b.puzzle));
  }

  /** With no path, the shipped bank. */
  static async open(name: string, path?: string): Promise<TestedBank> {
    const config = loadConfig({ cases: path ? [path] : undefined });
    return new TestedBank(name, (await loadBank(config, async () => ({ kind: "unknown" }))).cases);
  }

  static generated(seed: bigint, folder: string): Promise<TestedBank> {
    const path = join(folder, `bank-${seed}`);
    writeBank(path, generateBank(loadConfig({}), seed));
    return TestedBank.open(`seed ${seed}`, path);
  }

  /** It stops at the first lost case, which the next encoder then meets first. */
  async marksDown(runner: Runner, encoder: EncoderSource): Promise<boolean> {
    const own = this.cases.filter(({ problem }) => problem.name === encoder.problem);
    for (let start = 0; start < own.length; start += AT_ONCE) {
      const some = own.slice(start, start + AT_ONCE);
      const runs = await runner.run(
        encoder,
        some.map(({ puzzle }) => ({ puzzle })),
      );
      const verdicts = some.map((each, index) => runs[index] && judgeRun(each, runs[index]).verdict);
      if (verdicts.includes("not-graded")) throw new Error(`${encoder.entry} could not be run`);
      const lost = some[verdicts.findIndex((verdict) => verdict !== "correct")];
      if (!lost) continue;
      this.cases.unshift(...this.cases.splice(this.cases.indexOf(lost), 1));
      return true;
    }
    return false;
  }
}
