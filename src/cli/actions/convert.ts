import { toJsonSchema } from '../../../runtime/json-schema/to-json-schema.ts'
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { fromJddf } from '../../tools/from-jddf.ts'
import { fromJsonSchemaFile } from '../../tools/from-json-schema/read-file.ts'
import { findInput, type Input, readChunks } from '../input/find-inputs.ts'
import { readAll } from '../input/read-documents.ts'
import { readSchema } from '../input/read-schema.ts'
import { printWarning } from '../output.ts'
import { writeJson } from '../write-result.ts'

const READERS = { 'json-schema': fromJsonSchemaFile, jddf: fromJddf }

interface Flags {
  from?: keyof typeof READERS
  to?: 'json-schema'
  target?: string
  output?: string
}

export async function runConvert(file: string, { from, to, target, output }: Flags): Promise<void> {
  if (!from && !to) throw new Error('Say what to do: --to json-schema, --from json-schema, or --from jddf.')
  if (target && !to) throw new Error('--target needs --to json-schema.')
  const input = findInput(file)
  const schema = await (from ? readForeign(input, from) : readSchema(input))
  await writeJson(to ? toJsonSchema(schema, { target }) : schema, output)
}

async function readForeign(input: Input, language: keyof typeof READERS): Promise<Jtd> {
  return READERS[language](await readAll(readChunks(input), input.name), input.name, (reason, { line, column }) =>
    printWarning(`${input.name}:${line}:${column}: ${reason}`),
  )
}
