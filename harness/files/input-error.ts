/** One thing that is wrong with the user's input. */
export interface Complaint {
  readonly file?: string;
  readonly line?: number;
  readonly message: string;
}

/** The user can fix this. Its message is a `file:line: cause` line per complaint, and needs no stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly complaints: readonly Complaint[];

  constructor(complaints: string | Complaint | readonly Complaint[]) {
    const list = typeof complaints === "string" ? [{ message: complaints }] : [complaints].flat();
    super(list.map(describeComplaint).join("\n"));
    this.complaints = list;
  }
}

export function describeComplaint({ file, line, message }: Complaint): string {
  if (file === undefined) return message;
  return `${file}${line === undefined ? "" : `:${line}`}: ${message}`;
}

/** Runs `read`, and moves an InputError's complaints to `complaints`, so that all bad files are reported together. */
export async function collecting<T>(complaints: Complaint[], read: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    complaints.push(...error.complaints);
    return undefined;
  }
}
