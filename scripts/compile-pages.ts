/** A step of `npm run build`. It compiles the pages' templates, styles and scripts, so that no run has to. */
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { buildSync } from "esbuild";
import { globSync } from "glob";
import Handlebars from "handlebars";
import { packagePath } from "../harness/files/package.ts";
import { type Assets, type PageName, PREBUILT } from "../harness/report/frame/prebuilt.ts";

const STYLES: Readonly<Record<PageName, readonly string[]>> = {
  student: ["frame/page", "board/board", "student/student"],
  class: ["frame/page", "board/board", "class/class"],
  viewer: ["frame/page", "board/board", "viewer/viewer"],
};

/** Without its indentation, which would otherwise be a third of a page. */
function compileTemplate(file: string): string {
  const source = readFileSync(packagePath("harness/report", file), "utf8");
  const code = Handlebars.precompile(source.replace(/^[ \t]+|\r/gm, ""), { knownHelpersOnly: true, data: false });
  return `${JSON.stringify(basename(file, ".hbs"))}: ${code}`;
}

function assetsOf(page: string, styles: readonly string[]): Assets {
  const imports = [...styles.map((name) => `./${name}.css`), `./browser/${page}.ts`];
  const { outputFiles } = buildSync({
    stdin: { contents: imports.map((file) => `import "${file}";`).join(""), resolveDir: packagePath("harness/report") },
    outfile: "page.js",
    target: ["chrome100", "firefox100", "safari15"],
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    write: false,
  });
  const [script = "", style = ""] = [".js", ".css"].map((end) => outputFiles.find((f) => f.path.endsWith(end))?.text);
  return { script, style, scriptHash: createHash("sha256").update(script).digest("base64") };
}

const templates = globSync("*/*.hbs", { cwd: packagePath("harness/report") })
  .sort()
  .map(compileTemplate);
const assets = Object.fromEntries(Object.entries(STYLES).map(([page, styles]) => [page, assetsOf(page, styles)]));
writeFileSync(
  PREBUILT,
  `exports.assets = ${JSON.stringify(assets)};\nexports.templates = {${templates.join(",\n")}};\n`,
);
