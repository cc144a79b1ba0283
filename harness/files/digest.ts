import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { packagePath, VERSION } from "./package.ts";

/** A SHA-256 name for a list of parts. No other list has the same one, however it is cut up. */
export function digest(parts: Iterable<string | Uint8Array>): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${Buffer.byteLength(part)}:`).update(part);
  return hash.digest("hex").slice(0, 32);
}

let build: string | undefined;

/** The version and a digest of the code, so that two builds which share a version number share no cache or queue. */
export function buildName(): string {
  build ??= `${VERSION}+${digest([...codeIn("dist"), ...codeIn("harness/sandbox/python")]).slice(0, 12)}`;
  return build;
}

function codeIn(folder: string): Buffer[] {
  const names = readdirSync(packagePath(folder), { recursive: true, encoding: "utf8" });
  const code = names.filter((name) => /\.(js|py)$/.test(name)).sort();
  return code.map((name) => readFileSync(packagePath(folder, name)));
}
