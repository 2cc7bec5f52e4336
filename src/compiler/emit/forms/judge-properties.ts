import { isLeaf, type Member, type Node, type PropertiesNode } from '../../../../runtime/schema/node.ts'
import { acceptsNull, resolve } from '../../../../runtime/schema/resolve.ts'
import { partsOf } from '../../../../runtime/schema/traverse.ts'
import { objectPath } from '../../../../runtime/validate/forms/properties.ts'
import { expectedType } from '../../../../runtime/validate/forms/type.ts'
import { pascalCase, Scope } from '../../names.ts'
import { at, type Code, identifier, js, list, type Optional, strings } from '../code.ts'
import type { Judges } from '../judges.ts'
import { member } from '../literal.ts'
import { isRuled } from '../rules/judge-rules.ts'
import type { Site, Unit } from '../units.ts'
import { choicesOf } from './enum.ts'
import { judgeObject, switchOnOwnKeys } from './keys.ts'

/** Takes each required member from the object's own keys, which is fast whatever its shape, and then judges them in order. */
export function judgeProperties(node: PropertiesNode, unit: Unit, judges: Judges): Optional[] {
  const { members, open, tag, schemaPath } = node
  // A variant's discriminator has seen to its tag, and to its being an object.
  const judged = [...members.values()].filter(({ key }) => key !== tag)
  const scope = new Scope()
  const locals = new Map<string, Code>()
  for (const { key, required } of judged) {
    if (required) locals.set(key, identifier(scope.claim(`given${pascalCase(key)}`)))
  }
  const cases = [...members.keys()].map((key) => {
    const local = locals.get(key)
    return local ? js`case ${key}: ${local} = value[key]; break;` : !open && js`case ${key}: break;`
  })
  const needsKeys = locals.size > 0 || !open
  return [
    tag === undefined && judgeObject(objectPath(node), judges),
    js`const path = ${strings(schemaPath)};`,
    needsKeys && js`let ${list([...locals.values(), !open && js`unknown`])};`,
    needsKeys &&
      switchOnOwnKeys([...cases, !open && js`default: if (unknown) unknown.push(key); else unknown = [key];`]),
    ...judged.map((part) => judgeMember(part, locals.get(part.key), unit, judges)),
    !open && js`if (unknown) ${judges.use('$reportUnknownKeys')}(run, path, ${strings(members.keys())}, unknown);`,
    js`return ${judges.use('$hasRoom')}(run);`,
  ]
}

/** `local` holds a required member. */
function judgeMember(part: Member, local: Code | undefined, unit: Unit, judges: Judges): Optional {
  const { key, node } = part
  const { checks } = judges
  const site = checks.units.siteOf(node, unit)
  const report = (): Code => {
    const details = list([js`${key}`, local ?? member(js`value`, key), expectedOf(node, site, judges)])
    return js`${judges.use(local ? '$reportRequired' : '$reportOptional')}(run, path, ${details});`
  }
  // Its own judge has the tests already.
  if (isRuled(node)) {
    const judge = judges.ruledIdOf(node, site)
    if (local) return at(site.place, js`${judges.use('$judgeRequired')}(run, path, ${key}, ${local}, ${judge});`)
    const given = member(js`value`, key)
    const isGiven = js`${given} !== undefined && ${judges.use('$canRead')}(value, ${key})`
    return at(site.place, js`if (${isGiven}) ${judges.report(node, given, site, js`${key}`)};`)
  }
  // What holds arrays or objects is judged outright, or a fault would be met again by a check at each level above it.
  const isNested = !partsOf(resolve(node)).every((inner) => isLeaf(resolve(inner)))
  if (local && isNested && !acceptsNull(node)) return at(site.place, report())
  const rejects = local
    ? (checks.rejects(node, local, site) ?? js`${local} === undefined`)
    : checks.rejectsMember(part, site)
  return rejects && at(site.place, js`if (${rejects}) ${report()}`)
}

function expectedOf(written: Node, site: Site, judges: Judges): Optional {
  const node = resolve(written)
  if (!isLeaf(node)) return judges.idOf(node, site)
  if (node.form === 'empty') return undefined
  // A definition's issues have its own schema path.
  if (node !== written) return js`(value, run) => ${judges.report(node, js`value`, site)}`
  return node.form === 'type' ? js`${expectedType(node.type)}` : choicesOf(node, judges.checks.units)
}
