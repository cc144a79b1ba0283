export interface Token {
  /** A name takes in its fields, as in `self.rows`. */
  readonly kind: "name" | "word" | "number" | "text" | "symbol";
  readonly text: string;
  readonly at: number;
}

const keywords = (own: string): Set<string> =>
  new Set(`as break class continue else for from if import in return while yield ${own}`.split(" "));
const WORDS = {
  python: keywords("and def elif is lambda not or pass with"),
  other: keywords("const function let new of var"),
};

const TEXT = /[a-z]{0,2}(?:"""[\s\S]*?"""|'''[\s\S]*?'''|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|`(?:\\.|[^`\\])*`/;
const REST =
  /(\d[\w.]*)|([A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*)|[=!]==?|[<>+*/-]=|=>|->|\*\*|\/\/|<<|>>|&&|\|\||\+\+|--|\S/;
const patternWith = (comment: RegExp): RegExp => new RegExp(`(${comment.source})|(${TEXT.source})|${REST.source}`, "g");
const PATTERNS = { python: patternWith(/#.*/), other: patternWith(/\/\/.*|\/\*[\s\S]*?\*\//) };

/**
 * Near enough for ranking lines and for trying edits, where a misread token costs one run.
 * Comments are left out, and of a string with fields only its first word and the fields are kept.
 */
export function tokensOf(code: string, file: string, from = 0): Token[] {
  const language = /\.py$/i.test(file) ? "python" : "other";
  return Array.from(code.matchAll(PATTERNS[language])).flatMap(
    ({ 0: text, 1: comment, 2: quoted, 3: number, 4: name, index }) => {
      const at = from + index;
      const fields = quoted && /^(f|`)/.test(text) ? Array.from(text.matchAll(/\{[^{}]*\}/g)) : [];
      if (fields.length > 0) {
        const [head] = /^(f["']|`)[A-Za-z]+/.exec(text) ?? [];
        const inner = fields.flatMap((field) => tokensOf(field[0], file, at + field.index));
        return head ? [{ kind: "text", text: head, at }, ...inner] : inner;
      }
      const kind = quoted ? "text" : number ? "number" : !name ? "symbol" : WORDS[language].has(name) ? "word" : "name";
      return comment ? [] : { kind, text, at };
    },
  );
}
