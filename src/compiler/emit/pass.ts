import { MAX_DATA_DEPTH } from '../../../runtime/limits.ts'
import type { Container, Member, Node } from '../../../runtime/schema/node.ts'
import { type Code, js, type Optional } from './code.ts'
import type { Site, Units } from './units.ts'

/** One kind of generated function, as the code for each form sees it. Each takes `value`, and may take `depth`. */
export interface Pass {
  readonly units: Units
  /** The statement that ends the function when the value will not do. */
  readonly giveUp: Code
  /** Whether the caller goes on with the very value that was given. */
  readonly keepsValue: boolean
  /** Whether it gives up at the limit on nesting. */
  readonly limitsDepth: boolean
  /** A condition that holds when `value`, which is one level down unless `depth` says otherwise, will not do; none if any value does. */
  rejects(part: Node, value: Code, site: Site, depth?: Code): Code | undefined
  /** The same for a member of `value`, whose keys have been checked. */
  rejectsMember(part: Member, site: Site): Code | undefined
  /** A call of this pass's function for a variant. */
  handOver(variant: Container, site: Site): Code
}

/** A pass that builds a result. */
export interface ConvertingPass extends Pass {
  /** The nodes that lead to `metadata.as`. */
  readonly converting: Set<Node>
  /** An expression for the converted part, which is undefined if it will not do; none if the part is kept as it is. */
  converted(part: Node, value: Code, depth?: Code): Code | undefined
}

export const limitDepth = (pass: Pass): Optional =>
  giveUpIf(pass, pass.units.countsDepth && js`depth >= ${MAX_DATA_DEPTH}`)

export function giveUpIf({ giveUp }: Pass, condition: Optional): Optional {
  return condition && js`if (${condition}) ${giveUp}`
}
