import { rulesOf } from '../rules/rules.ts'
import type { Unite } from '../schema/lower.ts'
import { lowerPart } from '../schema/lower-part.ts'
import type { Node, UnionNode } from '../schema/node.ts'
import { flatten } from './choices.ts'

/** Lowers `anyOf` to nodes that have the abilities which `equip` gives them. */
export function uniting(equip?: (union: UnionNode) => Partial<Pick<UnionNode, 'judge' | 'map'>>): Unite {
  return (written, link) => {
    const { anyOf } = rulesOf(written.jtd)
    if (!anyOf) return undefined
    const path = [...written.schemaPath, 'metadata', 'rules', 'anyOf']
    const parts = anyOf.map((jtd, index) => lowerPart(jtd, [...path, `${index}`], link))
    let choices: Node[] | undefined
    const choicesOf = (): Node[] => {
      choices ??= flatten(union).choices
      return choices
    }
    const union = { form: 'union', ...written, parts, choices: choicesOf } as UnionNode
    return Object.assign(union, equip?.(union))
  }
}

/** For those who only read the model. */
export const uniteForReading: Unite = /* @__PURE__ */ uniting()
