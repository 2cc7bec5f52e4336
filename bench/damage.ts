import { createSchema, type Jtd } from '../runtime/index.ts'

type Members = Record<string, unknown>

/** Ways to spoil one member of an object or array. Undefined removes it. */
const DAMAGES: ((parent: Members, key: string) => void)[] = [
  (parent, key) => Object.assign(parent, { [key]: typeof parent[key] === 'string' ? 7 : 'seven' }),
  (parent) => Object.assign(parent, { unexpected: true }),
  (parent, key) => Object.assign(parent, { [key]: undefined }),
  (parent, key) => typeof parent[key] === 'number' && Object.assign(parent, { [key]: -1.5 }),
  (parent, key) => typeof parent[key] === 'string' && Object.assign(parent, { [key]: `x${parent[key]}` }),
]

function membersOf(value: unknown, found: [Members, string][] = []): [Members, string][] {
  if (typeof value !== 'object' || !value) return found
  for (const key of Object.keys(value)) {
    found.push([value as Members, key])
    membersOf((value as Members)[key], found)
  }
  return found
}

/** Invalid documents, at least ten, each a valid one with one fault at a place that a fixed sequence picks. */
export function damaged(schema: Jtd, lines: string[]): unknown[] {
  const { is } = createSchema(schema)
  const documents: unknown[] = []
  for (let attempt = 0; documents.length < Math.max(lines.length, 10); attempt++) {
    const holder = [JSON.parse(lines[documents.length % lines.length])]
    const members = membersOf(holder)
    // Multiples of the golden ratio spread evenly.
    DAMAGES[attempt % DAMAGES.length](...members[Math.floor(((attempt * 0.618034) % 1) * members.length)])
    const [document] = JSON.parse(JSON.stringify(holder))
    if (!is(document)) documents.push(document)
  }
  return documents
}
