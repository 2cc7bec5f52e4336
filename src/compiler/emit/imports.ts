import type * as helpers from '../../../runtime/generated.ts'
import { type Code, identifier, js, list } from './code.ts'

export type Helper = keyof typeof helpers

/** The runtime helpers that a module uses. Their names start with `$`, as no generated name does. */
export class Imports {
  readonly #used = new Set<Helper>()

  use(helper: Helper): Code {
    this.#used.add(helper)
    return identifier(helper)
  }

  statement(specifier: string): Code {
    return js`import { ${list([...this.#used].sort().map(identifier))} } from ${specifier};`
  }
}
