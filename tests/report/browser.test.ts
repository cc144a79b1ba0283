import type { Locator, Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { problemNamed } from "../../harness/problems/index.ts";
import { classPage } from "../../harness/report/class/page.ts";
import { pageFileNames } from "../../harness/report/page-names.ts";
import { studentPage } from "../../harness/report/pages.ts";
import { viewerPage } from "../../harness/report/viewer/page.ts";
import type { Results } from "../../harness/results/results.ts";
import { open, seriousViolations } from "./chromium.ts";
import { CASES, CLASS, everyCase, FAULTY, FINDING, resultsOf, submissionOf } from "./sample-results.ts";

const staffPage = (results: Results) => classPage(results, pageFileNames(results.submissions.map(({ id }) => id)));
const levels = [CASES[1], CASES[2], CASES[0]].map(({ id, problem: name, puzzle, solution }) => {
  const problem = problemNamed(name);
  return { title: id, problem, puzzle: problem.parse(puzzle), answer: solution };
});
const SHADED = [0, 20, 40, 60].map((boards) =>
  submissionOf(`shade-${boards}`, {}, { groupScores: { grids: 30, boards } }),
);
const PAGES = {
  student: studentPage(CLASS, FAULTY),
  class: staffPage(resultsOf([...CLASS.submissions, ...SHADED])),
  viewer: viewerPage(levels),
};
const PHONE = { viewport: { width: 340, height: 700 } };

/** The `row,col` at which the browser really draws each box, and then the player. */
function piecesOn(figure: Locator): Promise<string[]> {
  return figure.locator(".board").evaluate((board) => {
    const floor = board.querySelector("rect").getBoundingClientRect();
    const cell = floor.width / Number(board.style.getPropertyValue("--cols"));
    return [...board.querySelectorAll(".piece")].map((piece) => {
      const { x, y } = piece.getBoundingClientRect();
      return `${Math.floor((y - floor.y) / cell)},${Math.floor((x - floor.x) / cell)}`;
    });
  });
}

describe.each(Object.entries(PAGES))("the %s page", (_, html) => {
  test("is accessible in light on a desktop and in dark on a phone, where it needs no sideways scrolling", async (context) => {
    const page = await open(context, html);
    expect(await seriousViolations(page)).toEqual([]);
    await page.emulateMedia({ colorScheme: "dark" });
    await page.setViewportSize(PHONE.viewport);
    expect(await seriousViolations(page)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(PHONE.viewport.width);
  });
});

describe("a student's page", () => {
  test("plays a wrong plan up to its illegal move, and no further", async (context) => {
    const page = await open(context, PAGES.student);
    const figure = page.locator(".finding figure.bad");
    const status = () => figure.locator("output").textContent();
    expect(await status()).toBe("Move 4 of 5 is illegal");
    await figure.locator("input").press("Home");
    expect(await piecesOn(figure)).toEqual(["0,1", "0,0"]);
    expect(await figure.locator("use.fault").isVisible()).toBe(false);

    await page.clock.install();
    await figure.getByText("Play").press("Space");
    await page.clock.runFor(10_000);
    await figure.getByLabel("Step forward").click();
    expect(await status()).toBe("Move 4 of 5 is illegal");
    expect(await piecesOn(figure)).toEqual(["0,2", "0,1"]);
    expect(await figure.locator("use.fault").isVisible()).toBe(true);
    expect(await page.locator(".finding figure.good output").first().textContent()).toBe("Start");
  });

  test("shows verdicts, the illegal move and clashing cells without scripts", async (context) => {
    const page = await open(context, PAGES.student, { javaScriptEnabled: false });
    const text = await page.locator("#cases").innerText();
    expect(text).toMatch(/✗ missed solution return-4/);
    expect(text).toMatch(/Hidden case \d ✗ missed solution/);
    expect(text).not.toContain("return-3");
    expect(await piecesOn(page.locator(".finding figure.bad"))).toEqual(["0,2", "0,1"]);
    expect((await page.locator(".dense .fault").getAttribute("d"))?.match(/M\d+ \d+/g)).toEqual([
      "M0 0",
      "M10 0",
      "M0 30",
    ]);
    expect(await page.locator("button").count()).toBe(0);
  });

  test("links lead to their case or output", async (context) => {
    const page = await open(context, PAGES.student);
    await page.locator(".tallies li", { hasText: "missed solution" }).getByRole("link").click();
    await page.locator(":target").getByRole("link", { name: "Output" }).click();
    expect(await page.locator(":target").innerText()).toBe("building clauses");
  });

  test("prints dark on light, unfolded and without controls", async (context) => {
    const page = await open(context, PAGES.student, { colorScheme: "dark" });
    await page.emulateMedia({ media: "print" });
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    expect(await page.locator("#cases").innerText()).toContain("return-3");
    expect(await page.locator("button:visible").count()).toBe(0);
    expect(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)).toBe("rgb(255, 255, 255)");
  });
});

describe("the viewer", () => {
  test("steps, scrubs, plays and pauses, by mouse and by keyboard", async (context) => {
    const page = await open(context, PAGES.viewer);
    const figure = page.locator("figure:visible");
    const at = () => figure.locator("input").inputValue();
    await page.keyboard.press("ArrowRight");
    expect(await piecesOn(figure)).toEqual(["0,2", "1,1", "0,1"]);
    await figure.getByLabel("Step back").click();
    expect(await piecesOn(figure)).toEqual(["0,1", "1,1", "0,0"]);
    await page.keyboard.press("End");
    expect(await piecesOn(figure)).toEqual(["0,2", "1,2", "1,1"]);
    await figure.locator("input").click();
    expect(await at()).toBe("2");
    await page.keyboard.press("ArrowLeft");
    expect(await at()).toBe("1");
    await figure.locator(".moves i").nth(2).click();
    expect(await piecesOn(figure)).toEqual(["0,2", "1,1", "1,0"]);

    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(3_600_000);
    await page.keyboard.press("Home");
    await page.keyboard.press("Space");
    await page.clock.runFor(400);
    await figure.getByText("Pause").click();
    await page.clock.runFor(5000);
    expect(await at()).toBe("2");
  });

  test("picks among plans, unsolved levels and Sudoku answers", async (context) => {
    const page = await open(context, PAGES.viewer);
    const shown = () => page.locator(".level:visible").innerText();
    await page.keyboard.press("n");
    expect(await shown()).toMatch(/return-3\s+Not solved/);
    await page.getByLabel("Puzzle").selectOption("open-grid");
    expect((await page.locator(".level:visible text").allTextContents()).join("")).toHaveLength(81);
    await page.getByRole("button", { name: "Previous" }).click();
    expect(await shown()).toContain("return-3");
  });
});

describe("the class page", () => {
  const names = (page: Page) => page.locator("tbody a").allTextContents();

  test("starts with what needs a person, and shows overrides", async (context) => {
    const page = await open(context, staffPage(CLASS));
    expect(await page.locator("main section").first().innerText()).toMatch(
      /Not graded: 1.*Student Three.*encrypted.*same-formula: 1.*Student Two.*Late: 1.*Student One/s,
    );
    expect(await page.locator("#overrides").innerText()).toMatch(/Student Two.*\+2\.5.*Appeal granted/s);
    expect(await page.locator("td[class^=heat]").allTextContents()).toEqual(["100", "100", "0", "10", "–", "–"]);
  });

  test("sorts by each column, with the ungraded last", async (context) => {
    const page = await open(context, staffPage(CLASS));
    const sorted = async (name: string) => {
      await page.getByRole("button", { name }).press("Enter");
      return (await names(page)).join().replaceAll("Student ", "");
    };
    expect(await sorted("Score")).toBe("Two,One,Three");
    expect(await sorted("Score")).toBe("One,Two,Three");
    expect(await sorted("Name")).toBe("One,Three,Two");
    expect(await sorted("Verdicts")).toBe("One,Two,Three");
    expect(await sorted("Verdicts")).toBe("Three,Two,One");
    expect(await sorted("Flags")).toBe("One,Two,Three");
    expect(await sorted("Boards")).toBe("Two,One,Three");
  });

  test("filters and sorts all of 1,000 submissions, though it shows the first 100", async (context) => {
    const crowd = Array.from({ length: 997 }, (_, index) => submissionOf(`é${index}`, {}, { score: index / 10 }));
    const page = await open(context, staffPage(resultsOf([...CLASS.submissions, ...crowd])));
    await page.fill("[name=search]", "E996");
    expect(await names(page)).toEqual(["é996"]);
    await page.fill("[name=lowest]", "9.5");
    await page.fill("[name=highest]", "9.6");
    await page.fill("[name=search]", "");
    expect(await names(page)).toEqual(["Student Two", "é95", "é96"]);
    await page.selectOption("[name=verdict]", "all correct");
    expect(await names(page)).toEqual(["é95", "é96"]);
    await page.selectOption("[name=verdict]", "any");
    await page.selectOption("[name=mark]", "same-formula");
    expect(await names(page)).toEqual(["Student Two"]);
    expect(await page.locator(".filters output").textContent()).toBe("1 of 1000 match");

    await page.selectOption("[name=mark]", "any");
    await page.fill("[name=highest]", "");
    await page.getByRole("button", { name: "Score" }).dblclick();
    expect((await names(page)).slice(0, 2)).toEqual(["Student One", "é996"]);
    expect(await names(page)).toHaveLength(100);
    await page.getByRole("button", { name: "Show all" }).click();
    expect(await names(page)).toHaveLength(904);
  });
});

test("names, files, output and errors stay text on every page", async (context) => {
  const text = `"'></pre></title></script><!--<u data-stray>&amp;{{title}}`;
  const cases = CASES.map((record, index) => ({ ...record, id: `${text}${index}` }));
  const crash = {
    verdict: "crash",
    reason: text,
    output: `${text}\x1b\u202e`,
    trace: text,
    at: { file: text, line: 1 },
  } as const;
  const lines = [{ file: text, line: 1, text }];
  const submission = submissionOf(
    text,
    everyCase(crash, cases),
    {
      authors: [{ name: `${text}!` }],
      files: { sudoku: text },
      override: { comment: text },
      flags: [{ kind: text, message: text }],
      findings: [{ ...FINDING, kind: text, message: text, blame: text, lines }],
    },
    cases,
  );
  const results = { ...resultsOf([submission], cases), title: text, solver: text };
  const viewer = viewerPage(levels.map((level) => ({ ...level, title: text, note: text })));
  for (const html of [studentPage(results, submission), staffPage(results), viewer]) {
    expect(html).not.toContain("<u data-stray");
    expect(html).not.toContain("\x1b");
    expect(html).not.toContain("\u202e");
    const page = await open(context, html);
    expect(await page.locator("main").innerText()).toContain(text);
    expect(await page.locator("footer").isVisible()).toBe(true);
  }
});
