import { stringify } from "csv-stringify/sync";

/** Text that a spreadsheet will not run as a formula. Not for numbers. */
export function asText(cell: string): string {
  const text = cell.replace(/(?![\t\r\n])\p{Cc}/gu, "\uFFFD");
  return /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) ? `'${text}` : text;
}

/** UTF-8 with the byte-order mark that Excel needs. Cells are quoted wherever any locale's separator would split them. */
export function formatCsv(rows: readonly (readonly string[])[], delimiter = ","): string {
  return stringify(rows as string[][], { bom: true, delimiter, quoted_match: /^'|[;\t\r]/ });
}
