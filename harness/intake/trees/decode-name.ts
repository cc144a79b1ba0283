import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";

/** macOS writes decomposed UTF-8 without saying so, and Windows writes code page 437. */
export function decodeName(raw: Buffer): string {
  if (isUtf8(raw)) return raw.toString().normalize("NFC");
  // Slow to load, and seldom needed.
  const iconv: typeof Iconv = createRequire(import.meta.url)("iconv-lite");
  return iconv.decode(raw, "cp437").normalize("NFC");
}
