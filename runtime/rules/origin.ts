import type { Fault } from '../schema/check-schema.ts'
import type { Rules } from './rules.ts'

/** What depends on where a schema came from. Only a file has places and digits. */
export interface Origin {
  refuse: (fault: Fault) => never
  /** Told of each member that is copied to another object. */
  copyPlace?: (parent: object, key: string, target: object) => void
  /** The text of a number that a double does not hold exactly. */
  lostDigits?: (parent: object, key: string) => string | undefined
  /** Turns such bounds into text. */
  keepDigits?: (rules: Rules) => void
}
