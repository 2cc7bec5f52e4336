/** Schemas under which data may nest without end, each with the text that opens and closes one level. */
export const RECURSIVE = [
  ['elements', { elements: { ref: 'node' } }, '[', '[]', ']'],
  ['values', { values: { ref: 'node' } }, '{"a":', '{}', '}'],
  ['properties', { optionalProperties: { a: { ref: 'node' } } }, '{"a":', '{}', '}'],
  [
    'discriminator',
    { discriminator: 't', mapping: { x: { optionalProperties: { a: { ref: 'node' } } } } },
    '{"t":"x","a":',
    '{"t":"x"}',
    '}',
  ],
  [
    'metadata.as',
    { optionalProperties: { a: { ref: 'node' }, n: { type: 'float64', metadata: { as: 'JsonNumber' } } } },
    '{"n":1,"a":',
    '{"n":1}',
    '}',
  ],
].map(([form, node, open, last, close]) => ({
  form,
  jtd: { definitions: { node }, ref: 'node' },
  text: (levels) => open.repeat(levels - 1) + last + close.repeat(levels - 1),
}))

export const [ARRAYS, OBJECTS] = RECURSIVE

/** The text of a schema with this many levels below its root. */
export const deepSchema = (levels, open = '{"elements":', close = '}') =>
  `${open.repeat(levels)}{}${close.repeat(levels)}`

export const MB = 2 ** 20

/** The text of a string that takes this many bytes. */
export const textOfSize = (bytes) => `"${'a'.repeat(bytes - 2)}"`

/** A web stream that never ends, and whether it was cancelled. */
export function endless(first = '"') {
  const chunk = new Uint8Array(65_536).fill(97)
  const source = { cancelled: false }
  source.stream = new ReadableStream({
    start: (controller) => controller.enqueue(new TextEncoder().encode(first)),
    pull: (controller) => controller.enqueue(chunk),
    cancel() {
      source.cancelled = true
    },
  })
  return source
}

export async function collect(items) {
  const all = []
  for await (const item of items) all.push(item)
  return all
}

export const codesOf = (issues) => issues.map(({ code }) => code)
