import { takesText } from '../../convert/from-text.ts'
import { modelOf } from '../../schema/model-of.ts'
import type { Node, PropertiesNode } from '../../schema/node.ts'
import { resolve } from '../../schema/resolve.ts'
import type { RouteSchema } from '../api.ts'
import { givenEntries } from '../headers.ts'

/** Sets the headers of each source over those before it. Throws unless together they meet the schema. */
export function writeHeaders(headers: Headers, sources: (object | undefined)[], schema?: RouteSchema): void {
  for (const source of sources) {
    const texts = givenEntries(source).map(([name, value]): [string, string] => [name, textOf(value)])
    for (const [name, text] of new Headers(texts)) headers.set(name, text)
  }
  if (!schema) return
  const { members } = resolve(modelOf(schema)) as PropertiesNode
  const declared = [...headers].flatMap(([name, text]) => {
    const member = members.get(name)
    return member ? `"${name}":${jsonOf(member.node, text)}` : []
  })
  schema.parse(JSON.parse(`{${declared}}`))
}

const textOf = (value: unknown): string =>
  Array.isArray(value) ? value.map(textOf).join() : value instanceof Date ? value.toJSON() : `${value}`

function jsonOf(written: Node, text: string): string {
  const node = resolve(written)
  if (node.form === 'elements') return `[${text.split(',').map((item) => jsonOf(node.item, item.trim()))}]`
  return !takesText(node, text) && /^(true|false|-?\d[\d.e+-]*)$/.test(text) ? text : JSON.stringify(text)
}
