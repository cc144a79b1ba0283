export interface Token {
  /** A name takes in its fields, as in `self.rows`. */
  readonly kind: "name" | "word" | "number" | "text" | "symbol";
  readonly text: string;
  readonly at: number;
}

const WORDS = new Set(
  `and as break class const continue def elif else for from function if import in is lambda let new not of or pass return
  var while with yield`.split(/\s+/),
);

const TEXT = /[a-z]{0,2}(?:"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|`(?:\\.|[^`\\])*`/;
const REST =
  /(\d[\w.]*)|([A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*)|[=!]==?|[<>+*/-]=|=>|->|\*\*|\/\/|<<|>>|&&|\|\||\+\+|--|\S/;
const patternWith = (comment: RegExp): RegExp => new RegExp(`(${comment.source})|(${TEXT.source})|${REST.source}`, "g");
const PATTERNS = { python: patternWith(/#.*/), other: patternWith(/\/\/.*|\/\*[\s\S]*?\*\//) };

/**
 * Near enough for ranking lines and for trying edits, where a misread token costs one run.
 * Comments are left out, and of a string with fields only the fields are kept.
 */
export function tokensOf(code: string, file: string, from = 0): Token[] {
  const pattern = /\.py$/i.test(file) ? PATTERNS.python : PATTERNS.other;
  return Array.from(code.matchAll(pattern)).flatMap(({ 0: text, 1: comment, 2: quoted, 3: number, 4: name, index }) => {
    const at = from + index;
    const fields = quoted && /^(f|`)/.test(text) ? Array.from(text.matchAll(/\{[^{}]*\}/g)) : [];
    if (fields.length > 0) return fields.flatMap((field) => tokensOf(field[0], file, at + field.index));
    const kind = quoted ? "text" : number ? "number" : !name ? "symbol" : WORDS.has(name) ? "word" : "name";
    return comment ? [] : { kind, text, at };
  });
}
