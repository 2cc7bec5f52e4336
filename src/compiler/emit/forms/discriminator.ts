import type { DiscriminatorNode, PropertiesNode } from '../../../../runtime/schema/node.ts'
import { at, block, indent, js, type Optional, strings } from '../code.ts'
import type { Judges } from '../judges.ts'
import { member } from '../literal.ts'
import type { Pass } from '../pass.ts'
import type { Unit } from '../units.ts'
import { judgeObject } from './keys.ts'
import { declarePlaces, MAX_COMPARED_CASES } from './places.ts'

/**
 * Only picks the variant, whose function checks that the value is an object and that the tag is its own. A pass whose
 * functions are short gives `bodyOf`, to have them written in their cases unless there are many.
 */
export function pickVariant(
  { tag, variants }: DiscriminatorNode,
  unit: Unit,
  pass: Pass,
  bodyOf?: (variant: PropertiesNode) => Optional[],
): Optional[] {
  const isNumbered = variants.size > MAX_COMPARED_CASES
  const cases = [...variants].map(([name, variant], index) => {
    const site = pass.units.siteOf(variant, unit)
    if (bodyOf && !isNumbered) return at(site.place, js`case ${name}:${indent(bodyOf(variant))}`)
    return at(site.place, js`case ${isNumbered ? index : name}: return ${pass.handOver(variant, site)};`)
  })
  const name = member(js`value`, tag)
  const subject = isNumbered ? js`${declarePlaces([...variants.keys()], unit, pass.units)}.get(${name})` : name
  return [js`if (!value) ${pass.giveUp}`, js`switch (${subject}) ${block([...cases, js`default: ${pass.giveUp}`])}`]
}

export function judgeDiscriminator(
  { tag, variants, schemaPath }: DiscriminatorNode,
  unit: Unit,
  judges: Judges,
): Optional[] {
  const cases = [...variants].map(
    ([name, variant]) =>
      js`case ${name}: return ${judges.idOf(variant, judges.checks.units.siteOf(variant, unit))}(value, run);`,
  )
  const otherwise = js`default: return ${judges.use('$reportTag')}(run, ${strings(schemaPath)}, ${strings(variants.keys())}, name, ${tag});`
  return [
    judgeObject([...schemaPath, 'discriminator'], judges),
    js`const name = ${judges.use('$writtenMember')}(value, ${tag});`,
    js`switch (name) ${block([...cases, otherwise])}`,
  ]
}
