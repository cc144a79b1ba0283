import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { build, type Message, type Plugin } from "esbuild";
import { packagePath } from "../../files/package.ts";
import { decodeText } from "../../files/read-text.ts";
import type { Files } from "../encoder-source.ts";
import { resolveOwn } from "../javascript/bundle.ts";
import type { Complaint } from "./complaints.ts";

const OWN = "own";
const REQUIRE =
  'import { createRequire as __require_from } from "node:module"; const require = __require_from(import.meta.url);';

/**
 * A TypeScript program as one file beside its source, which any Node can run. None of it is run here. CommonJS comes
 * first, for `require.main` and `__dirname`; code that cannot be that is a module.
 */
export async function transpile(entry: string, files: Files): Promise<{ path: string; code: Uint8Array } | Complaint> {
  const as = async (format: "cjs" | "esm") => {
    const path = `${entry.replace(/\.[^.]*$/, "")}.${format === "cjs" ? "cjs" : "mjs"}`;
    const { outputFiles } = await build({
      entryPoints: [`./${entry}`],
      bundle: true,
      write: false,
      format,
      platform: "node",
      target: "node20",
      absWorkingDir: packagePath(),
      sourcemap: "inline",
      sourcesContent: false,
      tsconfigRaw: "{}",
      logLevel: "silent",
      logOverride: { "empty-import-meta": "error" },
      banner: { js: format === "esm" ? REQUIRE : "" },
      plugins: [fromMemory(files)],
    });
    return { path, code: outputFiles[0]?.contents ?? new Uint8Array() };
  };
  try {
    return await as("cjs").catch(() => as("esm"));
  } catch (error) {
    const first = (error as { errors?: Message[] }).errors?.[0];
    if (!first || first.detail instanceof Error) throw error;
    const file = first.location?.file.replace(`${OWN}:`, "") ?? "";
    return { message: first.text, at: files.has(file) ? { file, line: first.location?.line ?? 1 } : undefined };
  }
}

/** Answers every import itself, so that esbuild reads no file on a submission's behalf. Packages are left to Node. */
function fromMemory(files: Files): Plugin {
  return {
    name: "from-memory",
    setup(builder) {
      builder.onResolve({ filter: /^/ }, ({ path, importer, namespace, kind }) => {
        // The only files on disk are those of satgrade/encoder.
        if (namespace === "file" && kind !== "entry-point") return undefined;
        if (path === "satgrade/encoder") return { path: packagePath("dist/encoder/index.js") };
        const own = resolveOwn(files, namespace === OWN ? importer : "", path);
        if (own !== undefined) return { path: own, namespace: OWN };
        const isPackage = isBuiltin(path) || !path.startsWith(".");
        return isPackage ? { path, external: true } : { errors: [{ text: `Cannot find "${path}"` }] };
      });
      builder.onLoad({ filter: /^/, namespace: OWN }, ({ path }) => ({
        contents: decodeText(files.get(path) ?? new Uint8Array()),
        loader: posix.extname(path) === ".json" ? "json" : /js$/i.test(path) ? "js" : "ts",
      }));
    },
  };
}
