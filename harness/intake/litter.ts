import { isSource } from "./source-text.ts";
import type { Item } from "./tree.ts";

const LITTER = /^(__MACOSX|__pycache__|node_modules|(site|dist)-packages|thumbs\.db|desktop\.ini)$|~$|^~\$/i;
/** Moodle starts a name with a dot when the author's name does. */
const HIDDEN = /^\.(_|(?!.*_assignsubmission_))/;
/** A Makefile may include `.depend`, and `.gitkeep` keeps the folder that it writes to. */
const BUILD_SETTING = /^\.(?!_|DS_Store$|.*\.sw.$)/;
const ENVIRONMENT_MARK = /^(pyvenv\.cfg|conda-meta)$/;
const ENVIRONMENT_PART = /^(bin|lib|lib64|libs|library|include|scripts|share|etc|man|dlls|pyvenv\.cfg|conda-meta)$/i;

export const ENVIRONMENT_NAME = /^(venv|virtualenv)\d*$/i;

/**
 * A folder's items without what tools left there. Of a virtual environment only the standard parts go, because
 * students also make one in the folder that holds their code.
 */
export function withoutLitter(folderName: string, items: readonly Item[], { forBuild = false } = {}): Item[] {
  const environment = ENVIRONMENT_NAME.test(folderName) || items.some(({ name }) => ENVIRONMENT_MARK.test(name));
  return items.filter(({ kind, name }) => {
    if (kind === "refused" && name.includes("/")) return true;
    if (forBuild && kind === "file" && BUILD_SETTING.test(name)) return true;
    return !LITTER.test(name) && !HIDDEN.test(name) && !(environment && ENVIRONMENT_PART.test(name));
  });
}

/** Whether a folder with these items was written by `satgrade grade`, perhaps in a run that was cut short. */
export function isGradeOutput(items: readonly Item[]): boolean {
  const names = items.map((item) => item.name);
  const isForeign = ({ kind, name }: Item): boolean =>
    !name.startsWith(".") && (kind === "folder" ? name !== "students" : isSource(name));
  if (items.some(isForeign)) return false;
  const isComplete = ["results.json", "grades.csv", "students"].every((name) => names.includes(name));
  return isComplete || (names.includes(".cache") && !names.some((name) => /\.zip$/i.test(name)));
}

/** Files that may hold an encoder in a form that we do not open. */
export function closedFormat(name: string): string | undefined {
  if (/\.ipynb$/i.test(name)) return "it is a notebook, and only plain source files are graded";
  const [, format] = /\.(rar|7z|tar|tgz|tar\.\w+|gz|bz2|xz|zipx)$/i.exec(name) ?? [];
  return format && `it is a .${format} archive, and only zips are opened`;
}

/** Reports and pictures: no encoder opens them, so a new report is no reason to grade again. */
export function isDocument(name: string): boolean {
  return /\.(pdf|docx?|odt|rtf|pptx?|pages|png|jpe?g|gif|heic|mp4|mov|pyc)$/i.test(name);
}
