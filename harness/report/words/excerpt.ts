import Handlebars from "handlebars";

// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const UNSEEN = /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

/** Puts a visible sign in place of each character that would vanish, or would reorder the text around it. */
export function legible(text: string): string {
  return text.replace(UNSEEN, (character) => {
    return character < " " ? String.fromCharCode(0x2400 + character.charCodeAt(0)) : "\ufffd";
  });
}

/** How many bytes the text takes up in a page. */
export function pageBytes(text: string): number {
  return Buffer.byteLength(legible(Handlebars.escapeExpression(text)));
}

/** The text, or else its start and end, in about `maxBytes` of a page. */
export function excerpt(text: string, maxBytes: number): string {
  if (text.length <= maxBytes && pageBytes(text) <= maxBytes) return text;
  let half = Math.floor(Math.min(text.length, maxBytes) / 2);
  while (half > 0) {
    const head = text.slice(0, half).replace(/[\ud800-\udbff]$/, "");
    const tail = text.slice(-half).replace(/^[\udc00-\udfff]/, "");
    const bytes = pageBytes(head + tail);
    if (bytes <= maxBytes) return [head, "[…]", tail].join(text.includes("\n") ? "\n" : " ");
    half = Math.floor((half * maxBytes) / bytes);
  }
  return "[…]";
}
