import { isSource } from "./choosing/source-text.ts";
import { type Item, isArchive } from "./trees/tree.ts";

const LITTER = /^(__MACOSX|__pycache__|node_modules|(site|dist)-packages|thumbs\.db|desktop\.ini)$|~$|^~\$/i;
/** Our own checker, which comes back with every starter kit that is handed in whole. */
const CHECKER = /^satgrade(-[\d.]+| ?\(\d+\))?\.tgz$/i;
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
    return ![LITTER, CHECKER, HIDDEN].some((each) => each.test(name)) && !(environment && ENVIRONMENT_PART.test(name));
  });
}

/** Whether a path passes through what tools leave, as far as its names alone tell. */
export function isLitterPath(path: string): boolean {
  const folders = path.split("/").slice(0, -1);
  return folders.some((name) => LITTER.test(name) || /^\.\w/.test(name));
}

/** Whether a folder with these items was written by `satgrade grade`, perhaps in a run that was cut short. */
export function isGradeOutput(items: readonly Item[]): boolean {
  const names = items.map((item) => item.name);
  const isForeign = ({ kind, name }: Item): boolean =>
    !name.startsWith(".") && (kind === "folder" ? name !== "students" : isSource(name));
  if (items.some(isForeign)) return false;
  const isComplete = ["results.json", "grades.csv", "students"].every((name) => names.includes(name));
  return isComplete || (names.includes(".cache") && !items.some(isArchive));
}

/** Files that may hold an encoder in a form that we do not open. */
export function closedFormat(name: string): string | undefined {
  const [, format] = /\.(rar|7z|tar\.\w+|tbz2?|txz|gz|bz2|xz|zipx)$/i.exec(name) ?? [];
  return format && `it is a .${format} archive, and only zip, tar and tar.gz archives are opened`;
}

/** Reports and pictures: no encoder opens them, so a new report is no reason to grade again. */
export function isDocument(name: string): boolean {
  return /\.(pdf|docx?|odt|rtf|pptx?|pages|png|jpe?g|gif|heic|mp4|mov|pyc)$/i.test(name);
}
