import { toJsonSchema } from '../../../runtime/json-schema/to-json-schema.ts'
import type { Jtd } from '../../../runtime/schema/jtd.ts'
import { quote } from '../../../runtime/text/describe.ts'
import { didYouMean } from '../../../runtime/text/did-you-mean.ts'
import type { Place } from '../../compiler/schema-error.ts'
import { fromJddf } from '../../tools/from-jddf.ts'
import type { ConverterOptions } from '../../tools/from-json-schema/converter.ts'
import { IGNORABLE } from '../../tools/from-json-schema/keywords.ts'
import { fromJsonSchemaFile } from '../../tools/from-json-schema/read-file.ts'
import type { ImportStyle } from '../../tools/from-openapi/print/api.ts'
import { convertOpenApi } from '../convert/openapi.ts'
import { loadLocalFile, uriOf } from '../convert/read-document.ts'
import { findInput, type Input, readChunks } from '../input/find-inputs.ts'
import { readAll } from '../input/read-documents.ts'
import { readSchema } from '../input/read-schema.ts'
import { printWarning } from '../output.ts'
import { writeJson } from '../write-result.ts'

interface Flags {
  from?: 'json-schema' | 'openapi' | 'jddf'
  to?: 'json-schema'
  target?: string
  output?: string
  outDir?: string
  only?: string[]
  ignore?: string[]
  int64?: 'number' | 'bigint'
  imports?: ImportStyle
  js?: boolean
}

export async function runConvert(file: string, flags: Flags): Promise<void> {
  checkFlags(flags)
  const { from, to, target, output, outDir, only, imports, js, ignore = [], int64 } = flags
  const options = { load: loadLocalFile, ignored: keywordsIn(ignore), hasBigints: int64 === 'bigint' }
  if (/^https?:\/\//i.test(file)) throw new Error(`${file} is a URL, and nothing is fetched. Download it first.`)
  const input = findInput(file)
  if (outDir !== undefined) return convertOpenApi(input, { outDir, only, imports, js, ...options })
  const schema = await (from ? readForeign(input, from, options) : readSchema(input))
  await writeJson(to ? toJsonSchema(schema, { target }) : schema, output)
}

function checkFlags({ from, to, target, output, outDir, only, ignore, int64, imports, js }: Flags): void {
  if (!from && !to) throw new Error('Say what to do: --to json-schema, or --from json-schema, openapi or jddf.')
  if (target && !to) throw new Error('--target needs --to json-schema.')
  if (from === 'openapi') {
    if (to || output)
      throw new Error(
        `--from openapi writes several files, and takes no ${to ? '--to' : '--output'}. Give it --out-dir.`,
      )
    if (!outDir) throw new Error('Say where to write the routes: --out-dir <dir>.')
    return
  }
  const stray =
    (outDir !== undefined && '--out-dir') || (only && '--only') || (imports && '--imports') || (js && '--js')
  if (stray) throw new Error(`${stray} needs --from openapi.`)
  if ((ignore || int64) && from !== 'json-schema') {
    throw new Error(`${ignore ? '--ignore' : '--int64'} needs --from json-schema or --from openapi.`)
  }
}

function keywordsIn(lists: string[]): Set<string> {
  const words = new Set(lists.flatMap((list) => list.split(',').map((word) => word.trim())))
  for (const word of words) {
    if (IGNORABLE.includes(word)) continue
    const advice = didYouMean(word, IGNORABLE) ?? 'Name one such as pattern, format or maxLength.'
    throw new Error(`--ignore takes the keyword of a rule, and ${quote(word)} is none. ${advice}`)
  }
  return words
}

async function readForeign(input: Input, language: Flags['from'], options: ConverterOptions): Promise<Jtd> {
  const { name, path } = input
  const bytes = await readAll(readChunks(input), name)
  const warn = (reason: string, place?: Place): void =>
    printWarning(place ? `${name}:${place.line}:${place.column}: ${reason}` : reason)
  if (language === 'jddf') return fromJddf(bytes, name, warn)
  return fromJsonSchemaFile(bytes, name, warn, { ...options, uri: uriOf(path) })
}
