import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { buildSync } from "esbuild";
import Handlebars from "handlebars";
import { packagePath, VERSION } from "../files/package.ts";
import { legible } from "./excerpt.ts";

type PageName = "student" | "class" | "viewer";

const STYLES: Readonly<Record<PageName, readonly string[]>> = {
  student: ["page", "board", "student"],
  class: ["page", "class"],
  viewer: ["page", "board", "viewer"],
};
const PARTIALS = [
  "shapes",
  "figures",
  "verdict",
  "finding",
  "failure",
  "case-table",
  "chart",
  "attention",
  "class-table",
];

function once<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new Map<Key, Value>();
  return (key) => made.get(key) ?? (made.set(key, make(key)).get(key) as Value);
}

/** Compiled on first use, and without its indentation, which would otherwise be a third of a page. */
const template = once((name: string) => {
  const source = readFileSync(packagePath("harness/report/templates", `${name}.hbs`), "utf8");
  return Handlebars.compile(source.replace(/^[ \t]+|\r/gm, ""), { knownHelpersOnly: true, data: false });
});

const assets = once((page: PageName) => {
  const folder = packagePath("harness/report");
  const imports = [...STYLES[page].map((name) => `./styles/${name}.css`), `./browser/${page}.ts`];
  const { outputFiles } = buildSync({
    stdin: { contents: imports.map((file) => `import "${file}";`).join(""), resolveDir: folder },
    outfile: "page.js",
    target: ["chrome100", "firefox100", "safari15"],
    tsconfigRaw: {},
    bundle: true,
    minify: true,
    write: false,
  });
  const [script = "", style = ""] = [".js", ".css"].map((end) => outputFiles.find((f) => f.path.endsWith(end))?.text);
  return { script, style, scriptHash: createHash("sha256").update(script).digest("base64") };
});

/** Fills in `templates/<name>.hbs`. */
export function renderPart(name: string, view: object): string {
  return template(name)(view, { partials: Object.fromEntries(PARTIALS.map((part) => [part, template(part)])) });
}

/** A whole page with its styles and script inside. Its security policy lets it load nothing, and run only that script. */
export function renderPage(page: PageName, title: string, view: object): string {
  return legible(renderPart("page", { ...assets(page), title, version: VERSION, body: renderPart(page, view) }));
}
