import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "satgrade/encoder": fileURLToPath(new URL("harness/encoder/index.ts", import.meta.url)) } },
  // The timeouts only end a hung test: no test asserts on time.
  test: { include: ["tests/**/*.test.ts"], testTimeout: 240_000, hookTimeout: 240_000, maxWorkers: "100%" },
});
