/** The ways in which the package says where something is. A path stands for the key that it ends in. */
export type Place = { line: number; column: number } | { offset: number } | { path: (string | number)[] }

/** Something to underline in an editor, and to list below it. */
export interface Problem {
  message: string
  place: Place
  severity?: 'error' | 'warning'
  /** What the list shows before the message, such as the path of a field. */
  subject?: string
}
