import type { Contract } from '../index.ts'

const WIDTH = 120

/** The text of the schema file, with `mark` in its metadata. */
export function printSchemas({ title, definitions }: Contract, mark: string): string {
  return `${layOut({ metadata: { description: `The schemas of ${title}.`, origin: mark }, definitions }, '', 0)}\n`
}

/** JSON with each array and object on one line, where it fits after the `used` columns. */
function layOut(value: unknown, margin: string, used: number): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const line = inOneLine(value, WIDTH - used)
  if (line) return line
  const inner = `${margin}  `
  const items = Object.entries(value).map(([key, item]) => {
    const start = inner + labelOf(value, key)
    return start + layOut(item, inner, start.length + 1)
  })
  const [open, close] = Array.isArray(value) ? '[]' : '{}'
  return items.length ? `${open}\n${items.join(',\n')}\n${margin}${close}` : open + close
}

/** Gives up once it is past `room`, so that a large value costs no more than a small one. */
function inOneLine(value: unknown, room: number): string | undefined {
  if (room < 0) return undefined
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  let text = ''
  for (const [key, item] of Object.entries(value)) {
    text += `${text && ', '}${labelOf(value, key)}`
    const part = inOneLine(item, room - text.length - 4)
    if (part === undefined) return undefined
    text += part
  }
  const line = Array.isArray(value) ? `[${text}]` : text ? `{ ${text} }` : '{}'
  return line.length <= room ? line : undefined
}

const labelOf = (parent: object, key: string): string => (Array.isArray(parent) ? '' : `${JSON.stringify(key)}: `)
