import { decodeText } from "../../files/read-text.ts";
import type { Files } from "../encoder-source.ts";
import type { StepReport } from "./call.ts";
import { runComplaint } from "./complaints.ts";

/** Python 3's errors at what only Python 2 has. */
const AT_PYTHON_2 = [
  /Missing parentheses in call to '(print|exec)'|multiple exception types must be parenthesized/,
  /^\s*print (?!\().*\n.*\nSyntaxError|Did you mean "print\(<message>, file=/m,
  /NameError: name '(raw_input|xrange|unicode|basestring|long|unichr|execfile|reduce)' is not defined/,
  /object has no attribute '(iter(items|keys|values)|has_key)'|module 'sys' has no attribute 'maxint'/,
  /No module named '(Queue|c?StringIO|cPickle|sets|commands)'/,
];

const COMMENT_OR_STRING = /#.*|("""|''')(?:\\[\s\S]|[^\\])*?\1|(["'])(?:\\[\s\S]|[^\\\n])*?\2/g;
/** An f-string, an annotation, `:=` or `nonlocal`, in code whose strings are empty. */
const ONLY_PYTHON_3 = /(?<![\w.])(f|rf|fr)""|^[ \t]*def .*\)\s*->|^[ \t]*def \w+\(\w+ *:|:=|^[ \t]*nonlocal \w/im;
const PRINT_STATEMENT = /(^|:)[ \t]*print( *("|>>)| +\w)/m;
const PRINT_FUNCTION = /^[ \t]*print ?\((\*|[^()\n]*, *(end|sep|file|flush) *=(?!=))/m;

/** Whether a step failed at what only Python 2 has, in a file that Python 2 might run. */
export function wantsPython2(step: StepReport, files: Files, folder: string): boolean {
  const isTelling = AT_PYTHON_2.some((sign) => sign.test(step.errors));
  if (!isTelling && !/^(Syntax|Tab|Indentation)Error/m.test(step.errors)) return false;
  const bytes = files.get(runComplaint(step, files, folder)?.at?.file ?? "");
  if (!bytes) return isTelling;
  const text = decodeText(bytes);
  const code = text.replace(COMMENT_OR_STRING, (found) => (found.startsWith("#") ? "" : '""'));
  // Python 3 stops at the first thing that it refuses, which may come before any print statement.
  return (isTelling || PRINT_STATEMENT.test(code)) && !isPython3(text, code);
}

/** It says so, or has syntax that Python 2 refuses. `print(x)` is no sign, since both take it. */
function isPython3(text: string, code: string): boolean {
  const callsPrint = PRINT_FUNCTION.test(code) && !code.includes("print_function");
  return /^#!.*python3/.test(text) || ONLY_PYTHON_3.test(code) || callsPrint;
}
