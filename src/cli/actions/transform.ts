import { isObject } from '../../../runtime/json/objects.ts'
import type { TransformOptions } from '../../../runtime/transform/transform.ts'
import { textIssue } from '../../../runtime/validate/text-issues.ts'
import { isYaml } from '../../compiler/names.ts'
import { type CheckText, createTextCheck } from '../../tools/check-text.ts'
import { findingsIn, formatFinding } from '../findings.ts'
import { DataError } from '../input/data-error.ts'
import type { Format } from '../input/detect-format.ts'
import { expand, findInput, refuseSharedStdin } from '../input/find-inputs.ts'
import { parseDocument, rejection } from '../input/parse-document.ts'
import { type DataDocument, readDocuments } from '../input/read-documents.ts'
import { readSchema } from '../input/read-schema.ts'
import { readTransform, SETTINGS_SYNTAX } from '../input/read-transform.ts'
import { readYamlAsJson } from '../input/read-yaml-as-json.ts'
import { counted, jsonText, printMessage } from '../output.ts'
import { asLines, writeResult } from '../write-result.ts'

interface Flags {
  schema?: string
  dialect: TransformOptions['dialect']
  format?: Format
  output?: string
}

type Step = (value: unknown) => unknown

export async function runTransform(sourceFile: string, transformFiles: string[], flags: Flags): Promise<void> {
  const source = findInput(sourceFile)
  const transforms = transformFiles.flatMap(expand)
  const schema = flags.schema === undefined ? undefined : findInput(flags.schema)
  refuseSharedStdin([source, ...transforms, ...(schema ? [schema] : [])])
  const check = schema && createTextCheck(await readSchema(schema))
  const steps: Step[] = []
  for (const input of transforms) steps.push(await readTransform(input, flags.dialect))

  function* resultsOf(documents: DataDocument[]): Generator<string> {
    for (const document of documents) {
      const result = steps.reduce<unknown>((value, step) => step(value), parseSource(document))
      const text = jsonText(result, document.format === 'json' ? 2 : 0)
      if (check) checkResult(text, document, check)
      yield text
    }
  }

  async function* batches(): AsyncGenerator<Iterable<string>> {
    if (isYaml(source.name) && !flags.format) yield resultsOf([await readYamlAsJson(source)])
    else for await (const documents of readDocuments(source, flags)) yield resultsOf(documents)
  }

  await writeResult(asLines(batches()), flags.output)
}

function parseSource(document: DataDocument): unknown {
  const value = parseDocument(document, SETTINGS_SYNTAX)
  if (isObject(value)) return value
  throw rejection(document, textIssue('invalid_type', 'Expected the source of a transform to be an object', []))
}

function checkResult(text: string, { file, line }: DataDocument, check: CheckText): void {
  let count = 0
  for (const finding of findingsIn({ file: '<result>', text, line }, check(text))) {
    printMessage(`${formatFinding(finding)}\n`)
    count++
  }
  if (!count) return
  const reason = `Once transformed, this breaks the schema: ${counted(count, 'issue')}`
  const issue = { code: 'invalid_result', message: reason, path: [], instancePath: [], schemaPath: [], line, column: 1 }
  throw new DataError({ file, issue })
}
