import {
  JsonSyntaxError,
  PathError,
  parseJson,
  query,
  stringifyJson,
  TransformError,
  transform,
} from 'unplugin-jtd/runtime'
import { count } from '../count.ts'
import type { Place, Problem } from '../editor/problem.ts'

export type ToolName = 'query' | 'transform'

export interface Job {
  tool: ToolName
  /** The path, or the transform. */
  input: string
  document: string
}

export interface Outcome {
  summary: string
  problems: Problem[]
  /** Absent when the job failed. */
  result?: string
}

// Numbers stay as they were written, so that a result never rounds one.
const read = (text: string) => parseJson(text, { numbers: 'text' })
const write = (value: unknown) => stringifyJson(value, { indent: 2 })

function runQuery(source: unknown, path: string): Outcome {
  const matches = query(source, path)
  return { summary: count(matches.length, 'match', 'matches'), problems: [], result: write(matches) }
}

function runTransform(source: unknown, spec: string): Outcome {
  const problems: Problem[] = []
  const result = transform(source, read(spec), {
    onWarning: ({ reason, path }) => problems.push({ message: reason, place: { path }, severity: 'warning' }),
  })
  return { summary: problems.length ? count(problems.length, 'warning') : 'Applied', problems, result: write(result) }
}

function toProblem(error: unknown): Problem {
  const at = (message: string, place: Place) => ({ message, place })
  if (error instanceof TransformError) return at(error.reason, { path: error.path })
  if (error instanceof PathError || error instanceof JsonSyntaxError) return at(error.reason, { offset: error.offset })
  return at(String(error), { offset: 0 })
}

/** Runs a query or a transform on a document. */
export function runJob({ tool, input, document }: Job): Outcome {
  let source: unknown
  try {
    source = read(document)
  } catch {
    // The document's own editor shows why.
    return { summary: 'The document is not JSON', problems: [] }
  }
  try {
    return tool === 'query' ? runQuery(source, input) : runTransform(source, input)
  } catch (error) {
    return { summary: `Mistake in the ${tool}`, problems: [toProblem(error)] }
  }
}
