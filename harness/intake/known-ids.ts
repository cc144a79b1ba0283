import type { Config } from "../config/config.ts";
import { policyOf } from "../config/policy.ts";
import { InputError } from "../files/input-error.ts";
import { cellOf } from "../files/read-sheet.ts";
import { idPlace } from "../results/override-columns.ts";
import { readOverridesSheet } from "../results/overrides.ts";
import { idFinder } from "../results/typed-id.ts";
import type { Submission } from "./submission.ts";

interface Known {
  readonly submissions: Submission[];
  /** `--only`, by the ids that the submissions now have. */
  readonly only: string[];
  readonly warnings: string[];
}

/**
 * Each submission under the id that the course knows it by: its former one, if that is the one in the results that
 * `--only` keeps, in the overrides file, in the pins or in `--only`. So no stored decision loses its submission, and
 * nothing after intake need know of two ids.
 */
export function underKnownIds(
  all: readonly Submission[],
  config: Config,
  only: readonly string[] = [],
  kept: readonly string[] = [],
): Known {
  const claims = all.flatMap(({ id, formerly = [] }) => [id, ...formerly.map((former) => former.id)]);
  if (claims.length === all.length) return { submissions: [...all], only: [...only], warnings: [] };
  const folded = claims.map((id) => id.toLowerCase());
  const isUnique = (id: string): boolean => folded.indexOf(id.toLowerCase()) === folded.lastIndexOf(id.toLowerCase());
  const find = idFinder(claims);
  const overridden = typedIn(config)
    .map(find)
    .flatMap((found) => ("id" in found ? found.id : []));
  const lists = [kept, [...overridden, ...Object.keys(config.pins)], only];

  const warnings: string[] = [];
  const renamed = new Map<string, string>();
  const submissions = all.map((submission) => {
    const formerly = submission.formerly?.filter(({ id }) => isUnique(id)) ?? [];
    const names = [submission, ...formerly];
    const [{ id, open } = submission] = lists.flatMap((list) => names.filter((name) => list.includes(name.id)));
    for (const name of names) renamed.set(name.id, id);
    if (id === submission.id) return submission;
    warnings.push(`${submission.id} keeps the id "${id}", by which this course already knows it`);
    // A pin's path counts from where the submission's top then was.
    return { ...submission, id, ...(Object.hasOwn(config.pins, id) && { open }) };
  });
  return { submissions, only: only.map((id) => renamed.get(id) ?? id), warnings };
}

function typedIn(config: Config): string[] {
  if (config.overrides === undefined) return [];
  try {
    const { header, rows } = readOverridesSheet(config.overrides, policyOf(config));
    return rows.map((row) => cellOf(row, idPlace(header.cells)));
  } catch (error) {
    // Reading the decisions reports it.
    if (error instanceof InputError) return [];
    throw error;
  }
}
