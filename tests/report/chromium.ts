import { join } from "node:path";
import { pathToFileURL } from "node:url";
import axe from "axe-core";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { expect, type TestContext } from "vitest";
import { folderWith } from "../support/folder.ts";
import { need, which } from "../support/needs.ts";

/** Opens a page from a file, offline. The test fails if the page logs anything, throws, or asks for any other file. */
export async function open(context: TestContext, html: string, options: BrowserContextOptions = {}): Promise<Page> {
  const executablePath = ["chromium", "chromium-browser", "google-chrome"].map(which).find(Boolean);
  need(context, executablePath, "chromium on PATH");
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND",
  ];
  // Test files share this module, so a browser that outlived its test would have no file to close it.
  const browser = await chromium.launch({ executablePath, args });
  const page = await browser.newPage({ offline: true, reducedMotion: "reduce", ...options });
  const url = pathToFileURL(join(folderWith({ "page.html": html }), "page.html")).href;
  const trouble: string[] = [];
  page.on("console", (message) => trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("request", (request) => request.url() === url || trouble.push(`request for ${request.url()}`));
  context.onTestFinished(async () => {
    await browser.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** What axe-core finds serious or critical, with everything unfolded. */
export async function seriousViolations(page: Page): Promise<string[]> {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => {
    for (const details of document.querySelectorAll("details")) details.open = true;
    return window.axe.run({ resultTypes: ["violations"], preload: false });
  });
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}
