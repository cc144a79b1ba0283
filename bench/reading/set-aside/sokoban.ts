import type { Encoder } from "../encoder.ts";

export const SOKOBAN: readonly Encoder[] = [];
