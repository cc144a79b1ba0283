import { readFileSync } from "node:fs";
import type { Limits } from "../../config/config.ts";
import { packagePath } from "../../files/package.ts";
import { type EncoderSource, listFiles } from "../encoder-source.ts";
import { type Isolation, PERMISSION_FLAG } from "../isolation.ts";
import { frameOf, type Launch, nodeFiles, SCRATCH } from "../launch.ts";
import { Frame } from "../protocol.ts";
import { type Bundle, bundle } from "./bundle.ts";
import type { Program } from "./realm.ts";

const GUEST = readFileSync(packagePath("dist/sandbox/javascript/guest.js"), "utf8");

export async function launchJavaScript(
  encoder: EncoderSource,
  isolation: Isolation,
  limits: Limits,
): Promise<Launch | Extract<Bundle, { kind: "error" }>> {
  const bundled = await bundle(encoder);
  if (bundled.kind === "error") return bundled;
  const confined = isolation.level === "runtime";
  const { code, sourceMap } = bundled;
  const program: Program = { entry: encoder.entry, code, sourceMap, files: listFiles(encoder.files), confined };
  const permissions = [`${PERMISSION_FLAG}`, `--allow-fs-read=${SCRATCH}`, `--allow-fs-write=${SCRATCH}`];
  return {
    isolation,
    runtime: `Node ${process.versions.node}`,
    command: [
      process.execPath,
      ...(confined ? permissions : []),
      "--no-warnings",
      // Collector threads would add their spinning to the encoder's CPU time.
      "--single-threaded-gc",
      "--v8-pool-size=1",
      `--max-old-space-size=${limits.memoryMiB}`,
      ...["--input-type=commonjs", "-e", GUEST],
    ],
    environment: {},
    readable: nodeFiles(),
    opening: frameOf(Frame.load, JSON.stringify(program)),
  };
}
