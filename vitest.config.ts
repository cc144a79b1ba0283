import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const LONGEST =
  /\/(samples|program-class|install|queue|three-solvers|hostile-class|manual|gradescope|explain|cache)\.test/;

/** So that no core stands idle at the end. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (LONGEST.test(moduleId) ? 0 : 1);
    return (await super.sort(files)).sort((first, second) => rank(first) - rank(second));
  }
}

export default defineConfig({
  resolve: { alias: { "satgrade/encoder": fileURLToPath(new URL("harness/encoder/index.ts", import.meta.url)) } },
  test: {
    include: ["tests/**/*.test.ts"],
    // The timeouts only end a hung test: no test asserts on time.
    testTimeout: 400_000,
    hookTimeout: 400_000,
    // Many tests spend much of their time waiting for other processes.
    maxWorkers: availableParallelism() + 1,
    isolate: false,
    sequence: { sequencer: LongestFirst },
  },
});
