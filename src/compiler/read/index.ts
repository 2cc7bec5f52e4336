import { isYaml } from '../names.ts'
import { decodeFile } from './decode-file.ts'
import type { Places } from './places.ts'
import { type Parsed, readJsonFile } from './read-json.ts'
import { readYamlFile } from './read-yaml.ts'

/** A schema file's value, from JSON or YAML as its name says. */
export function readFile(source: string | Uint8Array, filename: string, places: Places): Parsed {
  return (isYaml(filename) ? readYamlFile : readJsonFile)(decodeFile(source, filename), places)
}
