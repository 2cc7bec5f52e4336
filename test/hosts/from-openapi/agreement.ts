// Asks Ajv, on a document's own schemas, and the converted routes about the same values.
import { Random } from '../../../src/tools/sample/random.ts'
import { createAjv, edited, forAjv } from '../from-json-schema/judge.ts'
import { valueFor } from '../from-json-schema/values.ts'

const DAMAGED_COPIES = 6
const JSON_TYPE = 'application/json'

const DAMAGES = [
  (value) => (typeof value === 'string' ? 7 : 'seven'),
  () => undefined,
  () => null,
  (value) => (typeof value === 'string' ? `${value} ${'x'.repeat(300)}` : -1.5),
  (value) => [value],
  (value) => (value && typeof value === 'object' && !Array.isArray(value) ? { ...value, unexpected: 1 } : {}),
]

const tokenOf = (key) => encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'))

/** How many of the examples and their damaged copies get the same verdict. A schema without examples gets a sample. */
export function compare(document, api) {
  const at = (pointer) =>
    pointer
      .split('/')
      .slice(1)
      .reduce(
        (value, token) => value?.[decodeURIComponent(token).replaceAll('~1', '/').replaceAll('~0', '~')],
        document,
      )
  const follow = (pointer) => (at(pointer)?.$ref ? follow(at(pointer).$ref) : pointer)
  const ajv = createAjv().addSchema(edited(document, forAjv), 'document')
  const tally = { examples: 0, samples: 0, values: 0, rejected: 0, disagreements: [] }
  const seen = new Set()

  const judge = (holder, ours) => {
    const media = `${follow(holder)}/content/${tokenOf(JSON_TYPE)}`
    if (!at(media)?.schema || !ours?.safeParse || seen.has(media)) return
    seen.add(media)
    const { schema, example, examples = {} } = at(media)
    const named = Object.keys(examples).map((name) => at(follow(`${media}/examples/${tokenOf(name)}`)).value)
    const given = [example, ...named].filter((value) => value !== undefined)
    const found = given.length ? given : [exampleOf(schema, at)].filter((value) => value !== undefined)
    const random = new Random(media)
    tally[found.length ? 'examples' : 'samples'] += found.length || 1
    const theirs = ajv.getSchema(`document${follow(`${media}/schema`)}`)
    for (const whole of found.length ? found : [valueFor(schema, document, random, 0)]) {
      for (const value of [whole, ...Array.from({ length: DAMAGED_COPIES }, (_, nth) => damage(whole, nth, random))]) {
        const verdict = theirs(value)
        tally.values++
        if (!verdict) tally.rejected++
        if (ours.safeParse(value).success === verdict) continue
        tally.disagreements.push({ media, theirs: verdict, error: theirs.errors?.at(-1) ?? ours.validate(value)[0] })
      }
    }
  }

  for (const route of Object.values(api)) {
    const path = route.path in document.paths ? route.path : route.path.split('#')[0]
    const operation = `#/paths/${tokenOf(path)}/${route.method.toLowerCase()}`
    judge(`${operation}/requestBody`, route.body?.kind === 'json' ? route.body.content : route.body)
    for (const [status, reply] of Object.entries(route.responses)) judge(`${operation}/responses/${status}`, reply)
  }
  return tally
}

/** The schema's own example, or one put together from those of its parts, as viewers of documents do. */
function exampleOf(schema, at, open = []) {
  if (!schema || open.includes(schema) || open.length > 12) return undefined
  const own = schema.example ?? schema.examples?.[0]
  if (own !== undefined) return own
  const inner = (part) => exampleOf(part, at, [...open, schema])
  if (schema.$ref) return inner(at(schema.$ref))
  if (schema.items) return inner(schema.items) === undefined ? undefined : [inner(schema.items)]
  const entries = Object.entries(schema.properties ?? {})
    .map(([name, part]) => [name, inner(part)])
    .filter(([, value]) => value !== undefined)
  const parts = [...(schema.allOf ?? []), (schema.oneOf ?? schema.anyOf)?.[0]].map(inner)
  const all = [...parts, entries.length ? Object.fromEntries(entries) : undefined].filter((part) => part !== undefined)
  return all.length > 1 && all.every((part) => typeof part === 'object') ? Object.assign({}, ...all) : all[0]
}

function damage(whole, nth, random) {
  const holder = [structuredClone(whole)]
  const places = [[holder, 0]]
  for (const [parent, key] of places) {
    if (parent[key] && typeof parent[key] === 'object')
      places.push(...Object.keys(parent[key]).map((inner) => [parent[key], inner]))
  }
  const [parent, key] = random.pick(places)
  parent[key] = DAMAGES[nth % DAMAGES.length](parent[key])
  return JSON.parse(JSON.stringify(holder))[0]
}
