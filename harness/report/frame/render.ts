import { createRequire } from "node:module";
import type Handlebars from "handlebars";
import { VERSION } from "../../files/package.ts";
import { legible } from "../words/excerpt.ts";
import { type PageName, PREBUILT, type Prebuilt } from "./prebuilt.ts";

const require = createRequire(import.meta.url);
const runtime: typeof Handlebars = require("handlebars/runtime");
const { assets, templates }: Prebuilt = require(PREBUILT);
const partials = Object.fromEntries(Object.entries(templates).map(([name, code]) => [name, runtime.template(code)]));

/** Fills in `<name>.hbs`, in which every other template is a partial. */
export function renderPart(name: string, view: object): string {
  return (partials[name] as Handlebars.TemplateDelegate)(view, { partials });
}

/** A whole page with its styles and script inside. Its security policy lets it load nothing, and run only that script. */
export function renderPage(page: PageName, title: string, view: object): string {
  return legible(renderPart("page", { ...assets[page], title, version: VERSION, body: renderPart(page, view) }));
}
