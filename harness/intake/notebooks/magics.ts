const TIMED = /^((?:[\w\s,.()[\]]+=\s*)?)%(?:time|prun|memit)\s+(?!-)(\S.*)$/;
const RUNS_MODULE = /^%run\s+(?:-i\s+)?(?:\.\/)?([A-Za-z_]\w*)(?:\.py)?\s*$/;
const ASSIGNED = /^([\w\s,.()[\]]+=)\s*[!%]/;
/** A magic or shell command, as typed or as exported; one of those that need no sign; and a call for help. */
const COMMAND =
  /^([!%?]|get_ipython\(\)\.\w+\(.*\)\s*$|(pip3?|conda) +(un)?install\b|(cd|ls|cat|mkdir) +(?!(in|is|if|or|and|not)\b)(?!-[= ])[\w~-]|[\w.*]+\?\??\s*$)/;
const TOKEN = /\\.|\\$|"""|'''|["'#()[\]{}]/g;

/**
 * A cell's lines as plain Python, line for line. Only where a statement starts can IPython's own syntax stand, so
 * `% size` within brackets, or `!` within a string, stays as it is.
 */
export function withoutMagics(cell: readonly string[]): string[] {
  // IPython lets a whole cell be indented.
  const margin = /^\s*/.exec(cell.find((line) => /^\s*[^\s#]/.test(line)) ?? "")?.[0] ?? "";
  let open = NOTHING_OPEN;
  let inCommand = false;
  return cell.map((whole) => {
    const line = whole.startsWith(margin) ? whole.slice(margin.length) : whole;
    const statement = line.trimStart();
    const isStart = open.brackets === 0 && open.quote === "" && !open.isContinued;
    const python = inCommand ? "" : isStart ? asPython(statement) : statement;
    inCommand = python !== statement && line.endsWith("\\") && !python.endsWith("\\");
    open = openAfter(python, open);
    return line.slice(0, line.length - statement.length) + python;
  });
}

function asPython(statement: string): string {
  if (TIMED.test(statement)) return statement.replace(TIMED, "$1$2");
  if (RUNS_MODULE.test(statement)) return statement.replace(RUNS_MODULE, "from $1 import *");
  const [, target] = ASSIGNED.exec(statement) ?? [];
  if (target !== undefined) return `${target} []`;
  return COMMAND.test(statement) ? "pass" : statement;
}

/** What keeps a statement going past the end of a line. */
interface Open {
  readonly brackets: number;
  readonly quote: string;
  readonly isContinued: boolean;
}

const NOTHING_OPEN: Open = { brackets: 0, quote: "", isContinued: false };

function openAfter(line: string, before: Open): Open {
  let { brackets, quote } = before;
  let isContinued = false;
  for (const [token] of line.matchAll(TOKEN)) {
    if (token === "\\") isContinued = true;
    else if (quote !== "") quote = token.startsWith(quote) ? "" : quote;
    else if (token === "#") break;
    else if (/^["']/.test(token)) quote = token;
    else if ("([{".includes(token)) brackets++;
    else if (")]}".includes(token)) brackets = Math.max(0, brackets - 1);
  }
  return { brackets, quote: quote.length === 1 && !isContinued ? "" : quote, isContinued };
}
