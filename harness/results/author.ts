/** A person, or a team that the LMS names as one, who gets a submission's grade. */
export interface Author {
  readonly name: string;
  /** The LMS's number for the author, where the download gave one. From Moodle it may be a group's. */
  readonly lmsId?: string;
  readonly lms?: "moodle" | "canvas";
  /** A student number or login, from a name such as `<id1>_<id2>_assignment1.zip` or a cloned repository's. */
  readonly studentId?: string;
}
