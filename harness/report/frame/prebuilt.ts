import { packagePath } from "../../files/package.ts";

export type PageName = "student" | "class" | "viewer";

export interface Assets {
  readonly script: string;
  readonly style: string;
  readonly scriptHash: string;
}

/** What scripts/compile-pages.ts writes, and render.ts reads. */
export interface Prebuilt {
  readonly assets: Readonly<Record<PageName, Assets>>;
  readonly templates: Readonly<Record<string, object>>;
}

export const PREBUILT = packagePath("dist/report/pages.cjs");
