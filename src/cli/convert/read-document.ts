import { readFileSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { isYaml } from '../../compiler/names.ts'
import { decodeText } from '../../compiler/read/decode-file.ts'
import { Places } from '../../compiler/read/places.ts'
import { readJsonFile } from '../../compiler/read/read-json.ts'
import { readYamlFile } from '../../compiler/read/read-yaml.ts'
import { displayPath } from '../../files/paths.ts'
import type { LoadDocument } from '../../tools/from-json-schema/refs.ts'
import { documentName, type SchemaDocument } from '../../tools/from-json-schema/source.ts'
import { explainSystemError } from '../output.ts'

/** Without a path, as for standard input, refs start from the working folder. */
export const uriOf = (path = resolve('-')): string => pathToFileURL(path).href

/** A document in JSON or YAML, of any size. Throws `SchemaError`. */
export function readDocument(bytes: Uint8Array, filename: string, path?: string): SchemaDocument {
  return { value: parse(bytes, filename), uri: uriOf(path), name: documentName(filename) }
}

/** Reads the local files that refs name. Nothing is fetched, not even from a network share. */
export const loadLocalFile: LoadDocument = (uri, referrer) => {
  if (!/^file:\/\/\/(?!\/)/.test(uri) || /%(2f|5c|00)|%(?![\da-f]{2})/i.test(uri)) return undefined
  const path = fileURLToPath(uri)
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined
    return { ...readDocument(readFileSync(path), displayPath(path), path), dialect: referrer.dialect }
  } catch (error) {
    throw explainSystemError(error, `read ${displayPath(path)}`)
  }
}

function parse(bytes: Uint8Array, filename: string): unknown {
  const file = decodeText(bytes, filename)
  if (!file.text.trim()) throw new Error(`${filename} is empty.`)
  const isJson = /\.jsonc?$/i.test(filename) || (!isYaml(filename) && /^\s*[{/]/.test(file.text))
  if (!isJson) return readYamlFile(file, new Places()).value
  try {
    // Far lighter than our reader, which keeps the place of every value.
    return JSON.parse(file.text)
  } catch {
    return readJsonFile(file, new Places()).value
  }
}
