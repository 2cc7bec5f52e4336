import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { pascalCase, Scope } from '../../compiler/names.ts'
import type { Source } from '../from-json-schema/source.ts'
import { asString } from './as-text.ts'
import type { Context } from './context.ts'
import { type Field, isScalar } from './forms.ts'
import { fieldOf, type Parameter } from './parameters.ts'

export interface Path {
  /** Without the label. */
  text: string
  label?: string
  params: Field[]
  /** The pairs that the document wrote into the path, after a `?`. */
  query: Field[]
}

const PARAMETER = /\{([^{}/]+)\}/g
const UNSAYABLE = /^:|[?#%*{}\\/\p{Cs}]/u

/** The path as a route can say it, with a field for each of its parameters. */
export function convertPath(template: Source, declared: Parameter[], context: Context): Path {
  const { losses } = context
  // `{?a,b}` is RFC 6570's way to list the query's parameters.
  const [address, ...labels] = template.key.replace(/\{[?&][^{}]*\}/g, '').split('#')
  const [written, ...search] = address.split('?')
  const names = new Scope()
  const params: Field[] = []

  const add = (wanted: string, jtd: Jtd): string => {
    const name = names.claim(wanted)
    params.push({ name, jtd, isRequired: true })
    return `{${name}}`
  }

  const addDeclared = (spelling: string): string => {
    const bare = spelling.replace(/^\+|[+*]$/g, '') || spelling
    const parameter = declared.find(({ name }) => name === spelling) ?? declared.find(({ name }) => name === bare)
    if (bare !== spelling) losses.add(template, 'A path parameter cannot span segments. A slash in it is sent as %2F')
    if (!parameter) return add(bare, { type: 'string' })
    const { jtd } = fieldOf(parameter, context)
    const fits = isScalar(jtd, context)
    if (!fits) losses.add(parameter.source, 'A path cannot hold an array or an object. The parameter is a string')
    const prefix = parameter.style === 'label' ? '.' : parameter.style === 'matrix' ? `;${bare}=` : ''
    return (UNSAYABLE.test(prefix) ? '' : prefix) + add(bare, fits ? jtd : asString(jtd))
  }

  const addFixed = (text: string): string => {
    losses.add(template, 'A route cannot hold this text in its path. It is a parameter, which is sent percent-encoded')
    return add('segment', text === '*' ? { type: 'string' } : { enum: [text] })
  }

  const convertSegment = (segment: string): string => {
    if (declared.some(({ name }) => segment === `:${name}`)) return addDeclared(segment.slice(1))
    // Text stands at the even indices, and names at the odd ones.
    const pieces = joinTouching(segment, template, context).split(PARAMETER)
    const texts = pieces.map((piece, index) => (index % 2 ? '' : decoded(piece)))
    const isSayable = texts.every((text, index) => !UNSAYABLE.test(index ? text.replace(/^:/, '') : text))
    if (isSayable) return pieces.map((piece, index) => (index % 2 ? addDeclared(piece) : texts[index])).join('')
    if (pieces.length === 1) return addFixed(texts[0])
    losses.add(template, 'A route cannot hold a segment of this path. The whole segment is one parameter')
    return add(pieces[1], { type: 'string', metadata: { description: `The whole of \`${segment}\`.` } })
  }

  const text = `/${segmentsOf(written, template, context).map(convertSegment).join('/')}`
  const label = [...search, ...labels].join('-').replace(/[^\w.=-]+/g, '-') || undefined
  return { text, label, params, query: fixedQuery(search.join('&')) }
}

/** A trailing slash stays, as an empty last segment. */
function segmentsOf(path: string, template: Source, { losses }: Context): string[] {
  const written = path.replace(/^\//, '').split('/')
  const segments: string[] = []
  for (const [index, segment] of written.entries()) {
    if (decoded(segment) === '..') segments.pop()
    else if (decoded(segment) !== '.' && (segment || index === written.length - 1)) segments.push(segment)
  }
  if (segments.length < written.length) losses.add(template, 'Empty and dot segments of a path are left out')
  return segments
}

/** No reader could tell where one of them ends. */
function joinTouching(segment: string, template: Source, { losses }: Context): string {
  return segment.replace(/(?:\{[^{}]+\}){2,}/g, (run) => {
    losses.add(template, 'Path parameters that touch are joined into one string')
    const [first, ...others] = run.slice(1, -1).split('}{')
    return `{${[first, ...others.map(pascalCase)].join('And')}}`
  })
}

function fixedQuery(search: string): Field[] {
  return [...new Map(new URLSearchParams(search))].map(([name, value]) => ({
    name,
    jtd: value.includes('{') ? { type: 'string' } : { enum: [value] },
    isRequired: true,
  }))
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
