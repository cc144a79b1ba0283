import { posix } from "node:path";
import { decodeText } from "../../files/read-text.ts";
import { type EncoderSource, type Files, languageOf } from "../../sandbox/encoder-source.ts";
import { isAskedFor, isBuildFile, isCode, type Sought } from "../sought.ts";
import { isAsideFolder, isTester } from "./likeliest.ts";
import { imports, isSource } from "./source-text.ts";

/** The source code that these encoders are made of: no drafts, testers, data, binaries or copy of a solver. */
export function gradedFiles(files: Files, encoders: readonly Omit<EncoderSource, "files">[], sought: Sought): Files {
  const paths = encoders.flatMap((encoder) => {
    const { entry } = encoder;
    if (languageOf({ ...encoder, files }) === "program") return [entry, ...programSources(files, entry, sought)];
    // A pinned file that was saved as text runs as a copy, with an ending added.
    return withImports(files, files.has(entry) ? entry : entry.replace(/\.\w+$/, ""));
  });
  return new Map([...files].filter(([path, bytes]) => paths.includes(path) && !isBuildFile(path) && isText(bytes)));
}

/** Only a build knows which files it takes, so all count that lie in no folder set aside. */
function programSources(files: Files, entry: string, sought: Sought): string[] {
  const isAside = (folder: string): boolean =>
    (isAsideFolder(folder) || /^minisat/i.test(folder)) && !entry.split("/").includes(folder);
  return [...files.keys()].filter(
    (path) =>
      (isCode(path, sought) || isAskedFor(path, sought)) &&
      !isTester(path) &&
      !path.split("/").slice(0, -1).some(isAside),
  );
}

function withImports(files: Files, entry: string): string[] {
  const found = new Set([entry]);
  const modules = [...files.keys()].filter(isSource);
  // A package is imported by its folder's name.
  const importedAs = (path: string): string => posix.basename(path.replace(/\/(__init__|index)(\.\w+)$/, "$2"));
  for (const importer of found) {
    const text = decodeText(files.get(importer) ?? new Uint8Array()).replace(/\bimport *\([^)]*\)/g, (list) =>
      list.replace(/#.*|\s+/g, " "),
    );
    const named = modules.filter((path) => imports(text, path) || imports(text, importedAs(path)));
    const distance = (path: string): number => posix.relative(posix.dirname(importer), path).split("/").length;
    for (const path of named) {
      if (!named.some((other) => importedAs(other) === importedAs(path) && distance(other) < distance(path)))
        found.add(path);
    }
  }
  return [...found];
}

function isText(bytes: Uint8Array): boolean {
  return !decodeText(bytes.subarray(0, 4096)).includes("\0");
}
