import { statSync } from 'node:fs'
import { basename } from 'node:path'
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { type Linked, link } from '../../compiler/link/index.ts'
import { displayPath, realPath } from '../../files/paths.ts'
import { importReaderFor } from '../../files/read-import.ts'
import { restoreDigits } from '../../tools/restore-digits.ts'
import { printSchemaWarning } from '../schema-warning.ts'
import { type Input, readChunks } from './find-inputs.ts'
import { readAll } from './read-documents.ts'

/** A schema file as one plain schema, its imports resolved. Those of standard input start at the working folder. */
export async function readSchema(input: Input): Promise<Jtd> {
  return (await readLinked(input)).schema
}

/** The same, to be written out again: the numbers in its metadata keep their digits. */
export async function readExactSchema(input: Input): Promise<Jtd> {
  const { schema, places } = await readLinked(input)
  restoreDigits(schema, places)
  return schema
}

async function readLinked(input: Input): Promise<Linked> {
  const source = await readAll(readChunks(input), input.name)
  const filename = filenameOf(input)
  const linked = link(source, filename, importReaderFor(filename))
  linked.warnings.forEach(printSchemaWarning)
  return linked
}

/** The name that the user gave, unless it links to a file of another name: that decides the syntax and the root's name. */
function filenameOf({ name, path }: Input): string {
  if (!path) return name
  const target = realPath(path)
  const isRenamed = basename(target) !== basename(name) && statSync(target, { throwIfNoEntry: false })?.isFile()
  return isRenamed ? displayPath(target) : name
}
