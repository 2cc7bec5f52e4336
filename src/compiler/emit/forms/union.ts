import { constraintsOf } from '../../../../runtime/rules/constraints.ts'
import { isLeaf, type Node, type UnionNode } from '../../../../runtime/schema/node.ts'
import { resolve } from '../../../../runtime/schema/resolve.ts'
import { dispatchOf } from '../../../../runtime/union/dispatch.ts'
import { block, type Code, indent, join, js, type Optional } from '../code.ts'
import { literal, member } from '../literal.ts'
import { type ConvertingPass, limitDepth, type Pass } from '../pass.ts'
import type { Unit } from '../units.ts'
import { isNoObject } from './keys.ts'
import { declarePlaces, MAX_COMPARED_CASES } from './places.ts'

const isLeafChoice = (choice: Node): boolean => isLeaf(resolve(choice))

/** Whether an array or object may have to be tried against more than one choice. */
export function overlaps(node: Node): boolean {
  if (node.form !== 'union') return false
  const { byKind, byTag, untagged } = dispatchOf(node)
  return [byKind.array, untagged, ...byTag.values()].some((choices) => choices.length > 1)
}

const acceptsAnything = (node: UnionNode): boolean => node.choices().some((choice) => resolve(choice).form === 'empty')

/**
 * Switches on the value's kind and tag. `resultOf` gives what to return for the choices that fit, or nothing to give up.
 * A pass that `seesConverted` values is asked about those too.
 */
function pickChoices(
  node: UnionNode,
  unit: Unit,
  pass: Pass,
  resultOf: (choices: Node[]) => Optional,
  seesConverted = false,
): Optional[] {
  const { isNullable, byKind, tag, byTag, untagged } = dispatchOf(node)
  const end = (choices: Node[]): Code => {
    const result = choices.length > 0 && resultOf(choices)
    return result ? js`return ${result};` : pass.giveUp
  }
  const switchOnTag = (key: string): Code => {
    const isNumbered = byTag.size > MAX_COMPARED_CASES
    const cases = [...byTag].map(
      ([name, choices], index) => js`case ${isNumbered ? js`${index}` : literal(name)}: ${end(choices)}`,
    )
    const name = member(js`value`, key)
    const subject = isNumbered ? js`${declarePlaces([...byTag.keys()], unit, pass.units)}.get(${name})` : name
    return js`switch (${subject}) ${block([...cases, js`default: ${end(untagged)}`])}`
  }
  const converted = seesConverted ? byKind.other : []
  const scalars = (['string', 'number', 'boolean'] as const).map(
    (kind) => byKind[kind].length > 0 && js`case ${kind}: ${end(byKind[kind])}`,
  )
  const objects = indent([
    js`if (value === null) ${isNullable ? js`return ${pass.keepsValue ? js`true` : js`null`};` : pass.giveUp}`,
    pass.limitsDepth && limitDepth(pass),
    (byKind.array.length > 0 || converted.length > 0) && js`if (Array.isArray(value)) ${end(byKind.array)}`,
    converted.length > 0 && js`if (${isNoObject(pass.units)}) ${end(converted)}`,
    tag === undefined ? end(untagged) : switchOnTag(tag),
  ])
  return [
    js`switch (typeof value) ${block([...scalars, js`case "object":${objects}`, js`default: ${end(converted)}`])}`,
  ]
}

export function checkUnion(node: UnionNode, unit: Unit, pass: Pass): Optional[] {
  const accepts = (choice: Node): Code => {
    const [site, target] = [pass.units.siteOf(choice, unit), resolve(choice)]
    if (!isLeaf(target) && !constraintsOf(choice).length) return pass.handOver(target, site)
    const rejects = pass.rejects(choice, js`value`, site, js`depth`)
    return rejects ? js`!(${rejects})` : js`value !== undefined`
  }
  return pickChoices(node, unit, pass, (choices) => join(choices.map(accepts), js` || `), acceptsAnything(node))
}

/** A converter's no is not sure for an array or object, so where such choices overlap the interpreter decides. */
export function convertUnion(node: UnionNode, unit: Unit, pass: ConvertingPass): Optional[] {
  const resultOf = (choice: Node): Code => {
    const converted = pass.converted(choice, js`value`, js`depth`)
    if (converted) return converted
    const rejects = pass.rejects(choice, js`value`, pass.units.siteOf(choice, unit), js`depth`)
    return rejects ? js`${rejects} ? undefined : value` : js`value`
  }
  const firstOf = (choices: Node[]): Optional => {
    if (choices.length === 1) return resultOf(choices[0])
    const isSure = choices.every(isLeafChoice) || !choices.some((choice) => pass.converting.has(choice))
    return (
      isSure &&
      join(
        choices.map((choice) => js`(${resultOf(choice)})`),
        js` ?? `,
      )
    )
  }
  return pickChoices(node, unit, pass, firstOf, true)
}

/** For a valid value. Where choices overlap it is not known which one took it, so the answer is no. */
export function checkPlainUnion(node: UnionNode, unit: Unit, pass: Pass): Optional[] {
  const isPlain = (choices: Node[]): Optional => {
    if (choices.length > 1 && !choices.every(isLeafChoice)) return false
    const tests = choices.map((choice) => pass.rejects(choice, js`value`, unit))
    const rejects = tests.find(Boolean)
    return rejects ? js`!(${rejects})` : js`true`
  }
  return pickChoices(node, unit, pass, isPlain, acceptsAnything(node))
}
