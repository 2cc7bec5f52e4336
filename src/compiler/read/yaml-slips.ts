// What pasting from a page or a chat does to YAML. Much of it still parses, as something that nobody meant.
import { type Document, isMap, isPair, isScalar, visit } from 'yaml'

export interface Slip {
  reason: string
  offset: number
}

const SPECIAL_SPACE = /[^\S\r\n\t ]|\u200b/
const SPACE = `(?:${SPECIAL_SPACE.source})`

/** Where YAML would take an ordinary space for syntax: at either end of a scalar, or after a colon or a dash. */
const MISPLACED_SPACE = new RegExp(`(?<=^|^-|:)${SPACE}|${SPACE}$`)

/** The first slip that explains why the document is not what its author sees. */
export function findSlip(text: string, document: Document.Parsed): Slip | undefined {
  const isBroken = document.errors.length > 0 || !isMap(document.contents)
  return (isBroken ? findMarker(text) : undefined) ?? findSpecialSpace(text, document, isBroken)
}

function findMarker(text: string): Slip | undefined {
  const fence = /^\s*(?:```|~~~)/.exec(text) ?? /^(?:```|~~~)/m.exec(text)
  if (fence) {
    const offset = fence.index + fence[0].length - 3
    return { reason: 'The schema is inside a Markdown code fence. Remove the fence.', offset }
  }
  const offset = text.search(/^<{7}/m)
  return offset < 0 ? undefined : { reason: 'The file has a merge conflict. Resolve it.', offset }
}

function findSpecialSpace(text: string, document: Document.Parsed, isBroken: boolean): Slip | undefined {
  if (!SPECIAL_SPACE.test(text)) return undefined
  let slip: Slip | undefined
  visit(document, {
    Scalar(role, { type, range }, ancestors) {
      if (type !== 'PLAIN' || !range) return undefined
      // An enum's strings, the values in metadata and a JSON Schema's prose are free text.
      const isFreeText =
        typeof role === 'number' ||
        (role === 'value' && (isProse(ancestors.at(-1)) || ancestors.slice(0, -1).some(isMetadata)))
      const index = isFreeText && !isBroken ? -1 : text.slice(range[0], range[1]).search(MISPLACED_SPACE)
      if (index < 0) return undefined
      slip = { reason: reasonFor(text[range[0] + index]), offset: range[0] + index }
      return visit.BREAK
    },
  })
  return slip
}

const isMetadata = (node: unknown): boolean => isPair(node) && isScalar(node.key) && node.key.value === 'metadata'

const isProse = (node: unknown): boolean =>
  isPair(node) && isScalar(node.key) && /^(description|title|summary|example)$/.test(`${node.key.value}`)

function reasonFor(space: string): string {
  const code = space.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')
  const name = space === '\u00a0' ? 'a no-break space' : 'a special space'
  return `This is ${name} (U+${code}), which YAML reads as text. Replace it with an ordinary one, or quote the text.`
}
