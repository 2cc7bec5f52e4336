import type { SchemaWarning } from '../compiler/warnings.ts'
import { displayPath } from './paths.ts'

export const warningLine = ({ filename, line, column, reason }: SchemaWarning): string =>
  `${displayPath(filename)}:${line}:${column}: ${reason}`

/** A shared file is compiled with each schema that imports it, and its warning is worth showing once. */
export function showingOnce(show: (line: string) => void): (warning: SchemaWarning) => void {
  const shown = new Set<string>()
  return (warning) => {
    if (!shown.has(warning.message)) show(warningLine(warning))
    shown.add(warning.message)
  }
}
