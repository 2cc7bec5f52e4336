// `npm run api:store` writes this version's generated module beside its schema. For a new version, copy a folder first.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import manifest from '../../package.json' with { type: 'json' }
import { compile } from '../../src/compiler/index.ts'

const folder = join(import.meta.dirname, 'fixtures', manifest.version)
const readImport = (filename: string) => ({ filename, source: readFileSync(join(folder, filename)) })

const { filename, source } = readImport('ticket.jtd.json')
const { code, dts } = compile(source, { filename, readImport })
writeFileSync(join(folder, 'ticket.js'), code)
writeFileSync(join(folder, 'ticket.d.ts'), dts.replace(/^\/\/# sourceMappingURL.*\n/m, ''))
