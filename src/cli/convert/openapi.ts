import { join } from 'node:path'
import { compileTypes } from '../../compiler/compile-types.ts'
import { MAX_FILE_BYTES } from '../../compiler/read/decode-file.ts'
import { embeddedTypesFor } from '../../files/compile-file.ts'
import { applyChange, planDeclaration } from '../../files/declarations.ts'
import { displayPath, realPath } from '../../files/paths.ts'
import { fromOpenApi, type OpenApiOptions } from '../../tools/from-openapi/index.ts'
import { type ImportStyle, printApi } from '../../tools/from-openapi/print/api.ts'
import { printReport } from '../../tools/from-openapi/print/report.ts'
import { printSchemas } from '../../tools/from-openapi/print/schemas.ts'
import { type Input, readChunks } from '../input/find-inputs.ts'
import { readAll } from '../input/read-documents.ts'
import { withTidyInterruption } from '../interruption.ts'
import { counted, printMessage, printResult, printWarning } from '../output.ts'
import { tsconfigWarnings } from '../tsconfig.ts'
import { writeGenerated } from '../write-generated.ts'
import { detectImportStyle, isModulePackage } from './import-style.ts'
import { MARK, planFile } from './own-files.ts'
import { readDocument } from './read-document.ts'
import { printLosses } from './summary.ts'

interface Options extends Omit<OpenApiOptions, 'file'> {
  outDir: string
  imports?: ImportStyle
  js?: boolean
}

/** Writes the routes of an OpenAPI document, their schemas and types, and a report. A mistake changes no file. */
export async function convertOpenApi(input: Input, { outDir, imports, js, ...options }: Options): Promise<void> {
  const document = readDocument(await readAll(readChunks(input), input.name), input.name, input.path)
  const contract = fromOpenApi(document, { file: input.name, ...options })
  const folder = realPath(outDir)
  const style = imports ?? detectImportStyle(folder)
  const schemas = planFile(join(folder, 'schemas.jtd.json'), printSchemas(contract, MARK))
  const extension = js ? (isModulePackage(folder) ? 'js' : 'mjs') : 'ts'
  const api = planFile(join(folder, `api.${extension}`), printApi(contract, style, MARK, !js))
  const report = planFile(join(folder, 'report.txt'), printReport(contract, MARK))
  if (Buffer.byteLength(schemas.text) > MAX_FILE_BYTES) {
    throw new Error(`The schemas of ${input.name} take more than 16 MB, the limit for a file. Pick some with --only.`)
  }
  // The types of a file that the user has edited, or that `compile` reads, are for their own tools to write.
  const hasTypes = style !== 'compiled' && schemas.action !== 'kept'
  const compile = () => compileTypes(schemas.text, schemas.path, embeddedTypesFor(schemas.path))
  const declarations = hasTypes ? planDeclaration(schemas.path, compile, true) : []

  const plans = [schemas, api, report]
  await withTidyInterruption(() => {
    for (const plan of plans) if (plan.action === 'written') writeGenerated(plan.path, plan.text)
    for (const change of declarations) applyChange(change)
  })

  printLosses(contract.losses, displayPath(report.path))
  for (const warning of hasTypes ? tsconfigWarnings([schemas.path]) : []) printWarning(warning)
  for (const { path, action } of plans) if (action === 'kept') printMessage(`Kept your edits to ${displayPath(path)}.`)
  const { routes, leftOut, definitions } = contract
  const counts = `${counted(routes.length, 'route')} and ${counted(Object.keys(definitions).length, 'schema')}`
  printResult(`${displayPath(api.path)} has ${counts}.${leftOut ? ` Left out: ${counted(leftOut, 'operation')}.` : ''}`)
  if (style === 'compiled')
    printMessage(`Now run: unplugin-jtd compile ${displayPath(folder)} --beside --import-runtime`)
}
