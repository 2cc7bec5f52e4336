import { type Finding, formatFinding } from '../findings.ts'

/** Data that a command cannot take. It ends the command with `EXIT.rejected`. */
export class DataError extends Error {
  readonly finding: Finding

  constructor(finding: Finding) {
    super(formatFinding(finding))
    this.finding = finding
  }
}
