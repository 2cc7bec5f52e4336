import { readFileSync } from 'node:fs'
import { type CompileResult, compile } from '../compiler/index.ts'
import { readImport } from './read-import.ts'

/** Reads and compiles a schema file. `runtime` is the specifier that its module imports helpers from. */
export function compileFile(path: string, runtime?: string): CompileResult {
  // Bytes, not text: the compiler works out the encoding.
  return compile(readFileSync(path), { filename: path, runtime, readImport })
}
