import type { Node } from '../../../runtime/schema/node.ts'
import type { Scope } from '../names.ts'
import { arrow, at, block, type Code, identifier, js, list, type Optional, PURE } from './code.ts'
import type { Unit } from './units.ts'

/** The functions of one kind, such as `is…`: one for each unit that is called, however many refs lead to it. */
export class Functions {
  readonly #prefix: string
  readonly #scope: Scope
  readonly #takesDepth: (node: Node) => boolean
  readonly #ids = new Map<Unit, Code>()

  constructor(prefix: string, scope: Scope, takesDepth: (node: Node) => boolean) {
    this.#prefix = prefix
    this.#scope = scope
    this.#takesDepth = takesDepth
  }

  idOf(unit: Unit): Code {
    let id = this.#ids.get(unit)
    if (!id) {
      id = identifier(this.#scope.claim(this.#prefix + unit.name))
      this.#ids.set(unit, id)
    }
    return id
  }

  call(unit: Unit, value: Code, depth: Code): Code {
    return js`${this.idOf(unit)}(${list([value, this.#takesDepth(unit.node) && depth])})`
  }

  /** Every function that was called for, and those that they need. `wrapperOf` may name a helper to pass one through. */
  write(bodyOf: (unit: Unit) => Optional[], wrapperOf?: (unit: Unit) => Optional): Map<Unit, Code> {
    const functions = new Map<Unit, Code>()
    // Writing a function may ask for more. The map's iterator visits those, which keeps long runs of refs off the stack.
    for (const [unit, id] of this.#ids) {
      const parameters = [js`value`, this.#takesDepth(unit.node) && js`depth`]
      const body = block(bodyOf(unit))
      const wrapper = wrapperOf?.(unit)
      const wrapped = wrapper && js`const ${id} = ${PURE} ${wrapper}((${list(parameters)}) => ${body});`
      functions.set(unit, at(unit.place, wrapped || arrow(id, parameters, body)))
    }
    return functions
  }
}
