import { isBlank, meansNull } from '../../../runtime/convert/blanks.ts'
import { takesText } from '../../../runtime/convert/from-text.ts'
import { isLeaf, type Member, type Node } from '../../../runtime/schema/node.ts'
import { resolve } from '../../../runtime/schema/resolve.ts'
import { block, type Code, js } from './code.ts'
import { switchOnOwnKeys } from './forms/keys.ts'
import { member } from './literal.ts'

/** More fields than a query or a form is likely to have. */
const MAX_FIELDS = 32

/** The runtime's `MapFields`, for an object that a query could spell and that holds more than text. */
export function mapFields(written: Node): Code | undefined {
  const node = resolve(written)
  if (node.form !== 'properties' || node.members.size > MAX_FIELDS) return undefined
  const members = [...node.members.values()]
  if (!members.some((part) => isCoerced(part.node) || dropsBlank(part))) return undefined
  // Assigning that name would set the prototype.
  if (!members.every((part) => isFlat(part.node)) || node.members.has('__proto__')) return undefined
  const cases = members.map((part) => js`case ${part.key}: ${copyField(part)} break;`)
  const loop = switchOnOwnKeys([...cases, js`default: return;`])
  return js`(value, visit) => ${block([js`const result = {};`, loop, js`return result;`])}`
}

/** Gives up on what may hold a blank: the empty string, a repeated name, or an empty file input. */
function copyField(part: Member): Code {
  const { node, key, index, required } = part
  const { form } = resolve(node)
  const target = member(js`result`, key)
  const assignment = js`${target} = ${isCoerced(node) ? js`visit(value[key], ${index})` : js`value[key]`};`
  if (form === 'elements' && !required) return js`${assignment} if (${target}?.length === 0) return;`
  const blank = dropsBlank(part) ? js`if (value[key] === "") return; ` : js``
  const needsText = form === 'empty' || !(isCoerced(node) || takesText(node, ''))
  return js`${blank}${needsText ? js`if (typeof value[key] === "object") return; ` : js``}${assignment}`
}

function isFlat(written: Node): boolean {
  const node = resolve(written)
  return isLeaf(node.form === 'elements' ? resolve(node.item) : node)
}

function isCoerced(written: Node): boolean {
  const node = resolve(written)
  if (node.form === 'type' && node.type !== 'string' && node.type !== 'timestamp') return true
  return node.form === 'elements' || meansNull(written, '') || meansNull(written, 'null')
}

const dropsBlank = ({ node, required }: Member): boolean => !required && isBlank(node, '')
