import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { packageFiles } from '../files/package-files.ts'
import { isOlder } from '../plugin/minimum-versions.ts'

const MINIMUM = '5.5'

/** A warning for each TypeScript that is installed for these schemas and is too old for the package's types. */
export function typeScriptWarnings(schemaPaths: string[]): string[] {
  const folders = new Set(schemaPaths.map((path) => dirname(path)))
  const versions = new Set([...folders].flatMap((folder) => versionFor(folder) ?? []))
  return [...versions]
    .filter((version) => isOlder(version, MINIMUM))
    .map((version) => `The types of unplugin-jtd need TypeScript ${MINIMUM} or later, and ${version} is installed.`)
}

function versionFor(folder: string): string | undefined {
  try {
    const [manifest] = packageFiles('typescript/package.json', folder, new Set())
    return String(JSON.parse(readFileSync(manifest, 'utf8')).version)
  } catch {
    // A project need not have TypeScript.
    return undefined
  }
}
