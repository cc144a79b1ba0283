import { expect } from "vitest";
import type { Settings } from "../../harness/config/config.ts";
import { Source } from "../../harness/diagnosis/lines/source.ts";
import { sinksIn } from "../../harness/diagnosis/lines/suspects.ts";
import type { SourceLine } from "../../harness/results/results.ts";
import type { Task } from "../../harness/running/run.ts";
import type { Trace } from "../../harness/running/trace.ts";
import { workbench } from "../support/encoders.ts";

type Sources = Record<string, string>;

/** Traces an encoder, after making sure that tracing changes neither its formula, its answer nor its output. */
export async function traceOf(sources: Sources, settings: Settings = {}, task: Partial<Task> = {}) {
  const { series } = await workbench(settings);
  const [plain, traced] = await series(sources, [{}, { traced: true, ...task }]);
  expect(plain.ending).toMatchObject({ kind: "returned" });
  const seen = ({ ending, solve, solves, output }: typeof plain) => ({ ending, solve, solves, output });
  if (!task.renumber) expect(seen(traced)).toEqual(seen(plain));
  return new Inspected(sources, traced.trace as Trace);
}

/** Speaks of a line by the comment at its end. */
class Inspected {
  constructor(
    readonly sources: Sources,
    readonly trace: Trace,
  ) {}

  label = (at: SourceLine | undefined): string | undefined =>
    at && (/(?:#|\/\/) (.+)$/.exec(this.sources[at.file].split("\n")[at.line - 1])?.[1] ?? `line ${at.line}`);

  /** The sites of the clauses that hold this variable. */
  sitesOf(variable: number) {
    const { clauses = [], siteOf = [] } = this.trace.solve ?? {};
    const sites = clauses.flatMap((clause, index) =>
      clause.some((literal) => Math.abs(literal) === variable) ? [this.trace.sites[siteOf[index]]] : [],
    );
    return sites.map((site) => site && { stack: site.stack.map(this.label), kept: site.kept.map(this.label) });
  }

  /** The comments on the lines that the clauses with this variable depend on. */
  behind(variable: number): string[] {
    const { clauses = [], siteOf = [] } = this.trace.solve ?? {};
    const { stack, kept } =
      this.trace.sites[siteOf[clauses.findIndex((clause) => clause.map(Math.abs).includes(variable))]];
    const source = new Source(new Map(Object.entries(this.sources).map(([file, text]) => [file, Buffer.from(text)])));
    const nodes = source.dependenciesIn(this.trace).behind([...stack, ...kept], sinksIn(source, this.trace));
    const labels = [...nodes.keys()].map(({ file, first }) => this.label({ file, line: first }) ?? "");
    return [...new Set(labels.filter((label) => !label.startsWith("line ")))].sort();
  }

  /** For each line with a comment such as `# 11`, the comments on the lines that built the clauses with that variable. */
  expectBuiltAsMarked(): void {
    const marks = Object.values(this.sources).flatMap((text) => text.match(/(?<=(?:#|\/\/) )\d+$/gm) ?? []);
    const builders = marks.map((mark) => [...new Set(this.sitesOf(Number(mark)).map((site) => site?.stack[0]))].join());
    expect(marks.length).toBeGreaterThan(0);
    expect(builders).toEqual(marks);
  }

  entry(name: string, ...given: unknown[]) {
    const entries = this.trace.numberings
      .flatMap((each) => (each.name === name ? each.entries : []))
      .filter((each) => JSON.stringify(each.arguments) === JSON.stringify(given));
    return entries.map(({ number, at, usedAt, decodedAt, inner }) => {
      return { number, at: this.label(at), usedAt: this.label(usedAt), decodedAt: this.label(decodedAt), inner };
    });
  }

  get reads() {
    return Object.fromEntries(
      this.trace.decoder.flatMap((line) => (line.reads ? [[this.label(line), line.reads]] : [])),
    );
  }
}
