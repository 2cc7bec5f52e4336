import { jsonLanguage } from '@codemirror/lang-json'
import type { Text } from '@codemirror/state'
import type { Place } from './problem.ts'

export interface Range {
  from: number
  to: number
}

type SyntaxNode = ReturnType<typeof jsonLanguage.parser.parse>['topNode']

/** A string, a word or number, an array or object that holds no other, or else one character. */
const TOKEN = /^(?:"(?:[^"\\]|\\.)*"?|[\w.+-]+|[[{][^[\]{}]*[\]}]|.)/u
const VALUES = new Set(['Object', 'Array', 'String', 'Number', 'True', 'False', 'Null'])

/** Returns a function that finds what to underline for a place, since the package gives only where it starts. */
export function locator(text: Text): (place: Place) => Range {
  let root: SyntaxNode | undefined

  function startOf(place: Place): number {
    if ('offset' in place) return place.offset
    if ('line' in place) return text.line(Math.min(place.line, text.lines)).from + place.column - 1
    root ??= jsonLanguage.parser.parse(text.toString()).topNode
    return startOfPath(text, root, place.path)
  }

  return (place) => {
    const from = Math.min(startOf(place), text.length)
    const rest = text.sliceString(from, text.lineAt(from).to)
    return { from, to: from + (TOKEN.exec(rest)?.[0].length ?? 0) }
  }
}

/** Follows the path through well-formed JSON as far as it leads. */
function startOfPath(text: Text, root: SyntaxNode, path: (string | number)[]): number {
  const keyOf = ({ firstChild: name }: SyntaxNode) => name && JSON.parse(text.sliceString(name.from, name.to))
  let value = root.firstChild ?? root
  let start = value.from
  for (const key of path) {
    const step =
      value.name === 'Array'
        ? itemsOf(value)[Number(key)]
        : value.getChildren('Property').findLast((property) => keyOf(property) === key)
    if (!step) break
    start = step.from
    value = (step.name === 'Property' && step.lastChild) || step
  }
  return start
}

function itemsOf(array: SyntaxNode): SyntaxNode[] {
  const items: SyntaxNode[] = []
  for (let child = array.firstChild; child; child = child.nextSibling) if (VALUES.has(child.name)) items.push(child)
  return items
}
