import type { SchemaObject } from "ajv";

/** In one run, over all files. */
export const MAX_PUZZLES = 20_000;

/** Of one problem's key under `sample`. */
export const SAMPLE_SIZE_SCHEMA: SchemaObject = { type: "integer", minimum: 1, maximum: MAX_PUZZLES };
