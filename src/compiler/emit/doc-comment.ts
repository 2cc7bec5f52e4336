import { isObject } from '../../../runtime/json/objects.ts'
import { isRuleName } from '../../../runtime/rules/check-written.ts'
import { rulesOf } from '../../../runtime/rules/rules.ts'
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { type Code, commentText, identifier, js, lines, stringLiteral } from './code.ts'

const UNTAGGED = ['anyOf', 'enum', 'extends', 'message']

const textLines = (text: unknown): string[] =>
  typeof text === 'string' && text.trim() ? text.trim().split(/\r\n?|[\n\u2028\u2029]/) : []

/** The rules that a type does not show, as tags such as `@minLength 3`. */
function ruleTags(jtd: Jtd): Code[] {
  return Object.entries(rulesOf(jtd)).flatMap(([rule, limit]) => {
    if (!isRuleName(rule) || UNTAGGED.includes(rule) || (limit === false && rule !== 'default')) return []
    const tag = js`@${identifier(rule)}`
    if (limit === true && rule !== 'default') return tag
    return js`${tag} ${commentText(typeof limit === 'string' && rule !== 'default' ? limit : JSON.stringify(limit))}`
  })
}

/** The doc comment that a schema's metadata gives, if any. */
export function docComment(jtd: Jtd): Code | undefined {
  const { metadata, enum: values = [] } = jtd
  if (!metadata) return undefined
  const { description, enumDescription, deprecated } = metadata
  const choices = values.flatMap((value) => {
    const text = isObject(enumDescription) ? textLines(enumDescription[value]).join(' ') : ''
    return text ? [`- \`${stringLiteral(value)}\`: ${text}`] : []
  })
  const prose = textLines(description)
  const body = [...prose, ...(prose.length && choices.length ? [''] : []), ...choices].map((line) =>
    commentText(line.trimEnd()),
  )
  body.push(...ruleTags(jtd))
  const why = textLines(deprecated).join(' ')
  if (why) body.push(js`@deprecated ${commentText(why)}`)
  else if (deprecated === true) body.push(js`@deprecated`)
  if (body.length < 2) return body[0] && js`/** ${body[0]} */`
  return lines([js`/**`, ...body.map((line) => (line.content ? js` * ${line}` : js` *`)), js` */`])
}
