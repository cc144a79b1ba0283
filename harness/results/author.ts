/** A person, or a team that the LMS names as one, who gets a submission's grade. */
export interface Author {
  readonly name: string;
  /** The LMS's number for the author, where the download gave one. */
  readonly lmsId?: string;
  readonly lms?: "moodle" | "canvas";
}
