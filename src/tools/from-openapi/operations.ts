import { isObject } from '../../../runtime/json/objects.ts'
import { quote } from '../../../runtime/text/describe.ts'
import { didYouMean } from '../../../runtime/text/did-you-mean.ts'
import type { Source } from '../from-json-schema/source.ts'
import { type Context, textAt } from './context.ts'

export interface Operation {
  source: Source
  /** The path item, which holds what the operations at a path share. */
  item: Source
  /** Its key is the path as the document writes it. */
  template: Source
  method: string
  id?: string
  tags: string[]
}

const METHODS = ['get', 'head', 'post', 'put', 'patch', 'delete', 'options']
const OTHER_METHODS = ['trace', 'query']

export const isExtension = ({ key }: Source): boolean => key.startsWith('x-')

/** The document's operations in its order, and how many others no route can describe. */
export function findOperations(root: Source, context: Context): { operations: Operation[]; leftOut: number } {
  const operations: Operation[] = []
  let leftOut = 0
  const leaveOut = (source: Source, why: string): void => {
    context.losses.addGrave(source, `${why}. The operation is left out`)
    leftOut++
  }
  for (const template of root.at('paths').children.filter((child) => !isExtension(child))) {
    // A path item may have operations beside its `$ref`.
    for (const item of new Set([template, context.follow(template) ?? template])) {
      for (const source of item.children) {
        if (OTHER_METHODS.includes(source.key)) leaveOut(source, `No route has the method ${source.key.toUpperCase()}`)
        if (!METHODS.includes(source.key)) continue
        // The standard has no `$ref` here, but documents that are split into files often do.
        const followed = context.follow(source)
        if (followed && isObject(followed.value)) operations.push(operationAt(followed, item, template, source.key))
        else leaveOut(source, 'Expected an object')
      }
      for (const source of item.at('additionalOperations').children) leaveOut(source, 'No route has this method')
    }
  }
  return { operations, leftOut }
}

function operationAt(source: Source, item: Source, template: Source, method: string): Operation {
  const tags = source.at('tags').children.flatMap((tag) => textAt(tag) ?? [])
  return { source, item, template, method: method.toUpperCase(), id: textAt(source.at('operationId')), tags }
}

/** Those with one of the wanted tags, operation ids or route names. Throws for a word that picks none. */
export function pickOperations<Named extends Operation & { name: string }>(all: Named[], wanted: string[]): Named[] {
  const wordsOf = ({ name, id = name, tags }: Named): string[] => [id, name, ...tags]
  const known = new Set(all.flatMap(wordsOf))
  // A tag may have a comma in it.
  const words = new Set(wanted.flatMap((text) => (known.has(text) ? text : text.split(',').map((word) => word.trim()))))
  for (const word of words) {
    if (known.has(word)) continue
    throw new Error(`No operation has the tag or id ${quote(word)}. ${didYouMean(word, known) ?? ''}`.trim())
  }
  return all.filter((operation) => wordsOf(operation).some((word) => words.has(word)))
}
