import { describe, quote } from '../text/describe.ts'
import { isName, segmentsOf } from './router.ts'

/** The path without its parameters' names, which do not tell two routes apart. */
export const shapeOf = (path: string): string =>
  segmentsOf(path)
    .map(({ pattern }) => pattern.source)
    .join('/') + labelOf(path)

/** What follows the path to tell it from a twin, with its `#`. It is never sent. */
export const labelOf = (path: string): string => path.replace(/^[^#]*/, '')

/** The names of the path's parameters, in order. */
export const paramNames = (path: string): string[] =>
  segmentsOf(path).flatMap(({ pieces }) => pieces.filter((_piece, index) => isName(index)))

function isSound(segment: string): boolean {
  if (segment[0] === ':') return /^:[\w-]+$/.test(segment)
  const fixed = segment.replace(/\{[^{}\p{Cc}]+\}(?!\{)/gu, '_')
  return !/^\.\.?$|[?%*{}\\\p{Cs}]/u.test(fixed)
}

export function pathMistake(path: string): string | undefined {
  if (typeof path !== 'string' || path[0] !== '/') return `Expected path to start with "/", found ${describe(path)}`
  const [sent] = path.split('#')
  if (sent.includes('//')) return 'The path has an empty segment'
  const odd = sent.split('/').find((segment) => !isSound(segment))
  if (odd)
    return `Expected each segment of the path to be plain text or a :name, or to hold each {name} apart, found ${quote(odd)}`
  const repeated = paramNames(path).find((name, index, names) => names.indexOf(name) < index)
  return repeated && `The path has ${sent.includes(`{${repeated}}`) ? `{${repeated}}` : `:${repeated}`} twice`
}
