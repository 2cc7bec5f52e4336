import { compile, linkSchema } from '../../src/compiler/index.ts'

const importing = (filename, source) => () =>
  compile('{"metadata":{"imports":["./other"]}}', { readImport: () => ({ filename, source }) })

/** Each way for a file's text to reach the compiler. JSON is YAML too. */
export const readersOf = (source) =>
  ['a.jtd.json', 'a.jtd.yaml'].flatMap((filename) => [
    () => compile(source, { filename }),
    () => linkSchema(Buffer.from(source), { filename }),
    importing(filename, source),
  ])
