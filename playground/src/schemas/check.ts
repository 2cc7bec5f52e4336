import { compile, linkSchema, SchemaError } from 'unplugin-jtd/compiler'
import { createSchema, flattenIssues, type Issue, type Schema } from 'unplugin-jtd/runtime'
import type { Problem } from '../editor/problem.ts'

export interface CheckedSchema {
  problems: Problem[]
  schema?: Schema
  code?: string
  dts?: string
}

/** Compiles a schema's text. The module is only shown: to run it would take `eval`, so the interpreter validates. */
export function checkSchema(text: string, filename: string): CheckedSchema {
  try {
    const { code, dts } = compile(text, { filename })
    return { problems: [], schema: createSchema(linkSchema(text, { filename })), code, dts }
  } catch (error) {
    if (!(error instanceof SchemaError)) throw error
    return { problems: [{ message: error.reason, place: { line: error.line, column: error.column } }] }
  }
}

/** What is wrong with a document's text. */
export function checkDocument(schema: Schema, text: string): Problem[] {
  return schema.safeParseJson(text).error?.issues.map(toProblem) ?? []
}

function toProblem(issue: Issue): Problem {
  const { code, path, line = 1, column = 1 } = issue
  // This adds "Did you mean…?" to the message.
  const [[subject, [message]]] = Object.entries(flattenIssues([issue]))
  // An issue's position is that of the value, but here the key is at fault.
  return { subject, message, place: code === 'unknown_property' ? { path } : { line, column } }
}
