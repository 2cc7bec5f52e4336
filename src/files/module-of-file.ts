import { readFileSync } from 'node:fs'
import { compileModule, type Format } from '../compiler/compile-module.ts'
import { importReaderFor } from './read-import.ts'

/** Reads a schema file and gives its module alone. `consulted` receives the other files that matter, even if it throws. */
export function moduleOfFile(path: string, format: Format, runtime: string, consulted = new Set<string>()) {
  return compileModule(readFileSync(path), {
    filename: path,
    format,
    runtime,
    readImport: importReaderFor(path, consulted),
  })
}
