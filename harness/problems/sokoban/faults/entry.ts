import type { Twist } from "./twist.ts";

/** A wrong rule as the catalogue writes it. */
export interface Entry extends Omit<Twist, "ways"> {
  readonly kind: string;
  readonly variant?: string;
  /** `{way}` stands for the directions that are wrong, if not all are. */
  readonly says: string;
  /** Where it shows, at some horizon and turned some way. */
  readonly boards: readonly string[];
  /** The rule may be wrong in `some` directions only, or in `any` of them, all four included. */
  readonly directions?: "some" | "any";
}
