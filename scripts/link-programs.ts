/**
 * A step of `npm run build`. It joins the modules of each program that starts often, since Node takes far longer over
 * a hundred small files than over a few large ones. The library keeps its files as they are.
 */
import { rmSync } from "node:fs";
import { type BuildOptions, buildSync } from "esbuild";
import { packagePath } from "../harness/files/package.ts";

const COMMON = {
  absWorkingDir: packagePath(),
  outbase: "harness",
  outdir: "dist",
  bundle: true,
  platform: "node",
  target: "node20",
  packages: "external",
} satisfies BuildOptions;

// packagePath counts on each file that uses it being two folders deep.
rmSync(packagePath("dist/chunks"), { recursive: true, force: true });
buildSync({
  ...COMMON,
  entryPoints: ["harness/cli/main.ts"],
  format: "esm",
  splitting: true,
  chunkNames: "chunks/[hash]",
});
buildSync({ ...COMMON, entryPoints: ["harness/running/lane-thread.ts"], format: "esm" });
// Each is one short script for `node -e`, so that the sandbox need not see any file of ours.
const guests = ["harness/sandbox/javascript/guest.ts", "harness/sandbox/program/guest.ts"];
buildSync({ ...COMMON, entryPoints: guests, format: "cjs", minify: true });
