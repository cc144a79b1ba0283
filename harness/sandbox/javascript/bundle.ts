import { readFile } from "node:fs/promises";
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { build, type Loader, type Message, type OnResolveResult, type Plugin } from "esbuild";
import { packagePath } from "../../files/package.ts";
import { decodeText } from "../../files/read-text.ts";
import type { SourceLine } from "../../results/results.ts";
import type { EncoderSource, Files } from "../encoder-source.ts";

export type Bundle =
  /** The body of an async function with the parameters that realm.ts gives it. */
  | { readonly kind: "code"; readonly code: string; readonly sourceMap: string }
  | { readonly kind: "error"; readonly message: string; readonly at?: SourceLine };

const OWN = "own";
const LOADERS: Readonly<Record<string, Loader>> = {
  ".ts": "ts",
  ".mts": "ts",
  ".cts": "ts",
  ".js": "js",
  ".mjs": "js",
  ".cjs": "js",
  ".json": "json",
};

/** Joins an encoder's files into one script, without running any of it. Types are dropped, never checked. */
export async function bundle({ entry, files }: EncoderSource): Promise<Bundle> {
  try {
    const { outputFiles } = await build({
      stdin: { contents: `import * as encoder from ${JSON.stringify(`./${entry}`)}; __deliver(encoder);` },
      bundle: true,
      write: false,
      format: "esm",
      platform: "node",
      target: "node20",
      absWorkingDir: packagePath(),
      outfile: "encoder.js",
      sourcemap: "external",
      sourcesContent: false,
      tsconfigRaw: "{}",
      logLevel: "silent",
      define: { "import.meta": "__meta" },
      plugins: [ownFilesOnly(files, entry)],
    });
    const [sourceMap, code] = outputFiles.map((file) => file.text) as [string, string];
    return { kind: "code", code, sourceMap };
  } catch (error) {
    const first = (error as { errors?: Message[] }).errors?.[0];
    if (!first || first.detail instanceof Error) throw error;
    const file = first.location?.file.replace(`${OWN}:`, "");
    const at = first.location && file && files.has(file) ? { file, line: first.location.line } : undefined;
    const text = first.text.replaceAll(`"${OWN}:`, '"');
    return { kind: "error", message: first.pluginName ? text : `SyntaxError: ${text}`, at };
  }
}

/** Answers every import itself, so that esbuild never looks at the disk on a submission's behalf. */
function ownFilesOnly(files: Files, entry: string): Plugin {
  return {
    name: "own-files-only",
    setup(builder) {
      builder.onResolve({ filter: /^/ }, ({ path, importer, namespace, kind }): OnResolveResult => {
        if (namespace === "interface") return { path: posix.basename(path), namespace };
        if (path === "satgrade/encoder") return { path: "index.js", namespace: "interface" };
        if (isBuiltin(path)) return { path, namespace: "builtin" };
        const own = resolveOwn(files, namespace === OWN ? importer : "", path);
        if (own !== undefined) return { path: own, namespace: OWN };
        // Code may try an optional `require` and catch the failure, so that one fails when it runs.
        if (kind === "require-call" || kind === "dynamic-import") return { path, namespace: "absent" };
        return { errors: [{ text: cannotImport(path) }] };
      });
      builder.onLoad({ filter: /^/, namespace: OWN }, ({ path }) => {
        const text = decodeText(files.get(path) ?? new Uint8Array());
        const loader = LOADERS[posix.extname(path).toLowerCase()] ?? "text";
        const elsewhere = /^[jt]s$/.test(loader) && posix.dirname(path) !== posix.dirname(entry);
        return { contents: elsewhere ? knowingItsPlace(text, path) : text, loader };
      });
      builder.onLoad({ filter: /^/, namespace: "interface" }, async ({ path }) => ({
        contents: await readFile(packagePath("dist/encoder", path)),
      }));
      builder.onLoad({ filter: /^/, namespace: "builtin" }, ({ path }) => ({
        contents: `module.exports = __builtin(${JSON.stringify(path)});`,
      }));
      builder.onLoad({ filter: /^/, namespace: "absent" }, ({ path }) => ({
        contents: `module.exports = {}; throw new Error(${JSON.stringify(cannotImport(path))});`,
      }));
    },
  };
}

/** A bundle has one `__dirname` and one `import.meta`, the entry's. A file in another folder needs its own. */
function knowingItsPlace(text: string, path: string): string {
  const meta = `__meta.of(decodeURIComponent(\`${encodeURIComponent(path).replaceAll("'", "%27")}\`))`;
  const own = text.replace(/\bimport\.meta\b/g, () => meta);
  if (/\b(const|let|var)\s+__(dir|file)name\b/.test(own)) return own;
  return own.replace(/(?<![.\w])__(dirname|filename)\b(?!\s*:)(?!(?<=[{,]\s+\w+)\s*\})/g, (_, key) => `${meta}.${key}`);
}

function cannotImport(path: string): string {
  return `Cannot import "${path}": an encoder may import only its submission's own files and satgrade/encoder`;
}

/** As Node and TypeScript resolve it; failing that, in any letter case, as it would on the author's Mac or PC. */
export function resolveOwn(files: Files, importer: string, request: string): string | undefined {
  if (!/^\.\.?(\/|$)/.test(request)) return undefined;
  const path = posix.join(posix.dirname(importer), request);
  const extensions = Object.keys(LOADERS);
  const candidates = [
    path,
    path.replace(/\.([cm]?)js$/, ".$1ts"),
    ...extensions.map((extension) => path + extension),
    ...extensions.map((extension) => posix.join(path, `index${extension}`)),
  ];
  const lowerCase = candidates.map((candidate) => candidate.toLowerCase());
  return (
    candidates.find((candidate) => files.has(candidate)) ??
    [...files.keys()].find((file) => lowerCase.includes(file.toLowerCase()))
  );
}
