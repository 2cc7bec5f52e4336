import { Composer, type CST, type Document, Lexer, type LineCounter, Parser } from 'yaml'

/**
 * The library builds documents by recursion, which runs out of stack near 1,000 levels and can then abort the process.
 * This leaves room for the deepest schema, which takes two levels for each of its own.
 */
export const MAX_YAML_DEPTH = 600

/** The first two documents of the text. `tooDeep` throws, before any more of the text is read. */
export function parseYaml(text: string, lines: LineCounter, tooDeep: (offset: number) => never): Document.Parsed[] {
  function* tokens(): Generator<CST.Token> {
    const parser = new Parser(lines.addNewLine)
    lines.addNewLine(0)
    for (const lexeme of new Lexer().lex(text)) {
      yield* parser.next(lexeme)
      // Beside the open collections, the stack holds the document and a scalar.
      if (parser.stack.length > MAX_YAML_DEPTH + 2) tooDeep(parser.offset)
    }
    yield* parser.end()
  }
  // The core schema keeps `NO` and `on` as strings, even under `%YAML 1.1`. Its own check of keys is quadratic, and
  // tags such as `!!binary` give values that are not JSON.
  const composer = new Composer({ schema: 'core', uniqueKeys: false, resolveKnownTags: false })
  const [first, second] = composer.compose(tokens(), true, text.length)
  return [first, second]
}
