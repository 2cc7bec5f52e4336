import type * as helpers from '../../../runtime/members/generated.ts'
import { type Code, js, list, type Optional, PURE, verbatim } from './code.ts'

export const RUNTIME = 'unplugin-jtd/runtime'

export type Helper = keyof typeof helpers

/** The runtime helpers that a module uses. Their names start with `$`, as no generated name does. */
export class Imports {
  readonly #used = new Set<Helper>()

  use(helper: Helper): Code {
    this.#used.add(helper)
    return verbatim(helper)
  }

  /** A call that bundlers may drop. */
  pureCall(helper: Helper, parameters: Optional[]): Code {
    return js`${PURE} ${this.use(helper)}(${list(parameters)})`
  }

  names(): Code[] {
    return [...this.#used].sort().map(verbatim)
  }
}
