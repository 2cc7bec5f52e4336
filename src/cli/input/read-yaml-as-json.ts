import { stringifyJson } from '../../../runtime/json/stringify-json.ts'
import { decodeText } from '../../compiler/read/decode-file.ts'
import { Places } from '../../compiler/read/places.ts'
import { readYamlFile } from '../../compiler/read/read-yaml.ts'
import { restoreDigits } from '../../tools/restore-digits.ts'
import { type Input, readChunks } from './find-inputs.ts'
import { type DataDocument, readAll } from './read-documents.ts'

/** A YAML file as the JSON document that it stands for. Numbers keep their digits. Throws `SchemaError`. */
export async function readYamlAsJson(input: Input): Promise<DataDocument> {
  const places = new Places()
  const { value } = readYamlFile(decodeText(await readAll(readChunks(input), input.name), input.name), places)
  if (typeof value === 'object' && value) restoreDigits(value, places)
  return { file: input.name, text: stringifyJson(value), line: 1, format: 'json', comments: false }
}
