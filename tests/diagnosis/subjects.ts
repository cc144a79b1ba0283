import { mutants } from "../../bench/diagnosis/mutants.ts";
import { classics, seenInClass, shortcuts, twoFaults, uncatalogued } from "../../bench/diagnosis/planted.ts";
import { BASES, correct, type Subject } from "../../bench/diagnosis/subject.ts";
import { type CheckOptions, check } from "../../harness/check.ts";
import { ONE_PUSH } from "../support/encoders.ts";
import { folderWith } from "../support/folder.ts";

const ALL = [BASES.map(correct), seenInClass(), classics(), shortcuts(), uncatalogued(), twoFaults(), mutants()].flat();

/** One of the benchmark's encoders. */
export function subject(name: string): Subject {
  const found = ALL.find((each) => each.name === name);
  if (!found) throw new Error(`the benchmark has no encoder ${name}`);
  return found;
}

/** Checks with next to no bank, so that the search must find the fault. It ends at the first failure. */
export function searched({ file, source }: Pick<Subject, "file" | "source">, options: Partial<CheckOptions> = {}) {
  const folder = folderWith({ [file]: source, "cases/push.txt": ONE_PUSH });
  const encoder = `${folder}/${file}`;
  return check({ encoder, cases: [`${folder}/cases`], config: {}, seconds: 200, seed: 1, jobs: 1, ...options });
}
