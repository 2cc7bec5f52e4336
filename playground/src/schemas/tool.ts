import { setStatus } from '../dom.ts'
import { createEditor, type Editor } from '../editor/editor.ts'
import type { Language } from '../editor/extensions.ts'
import { createViewer } from '../editor/viewer.ts'
import type { ToolName } from './jobs.ts'
import { createRunner } from './runner.ts'

export interface Tool extends Editor {
  run(): void
}

/** An editor for a query or a transform, above what it makes of the document. */
export function createTool(tool: ToolName, label: string, language: Language, source: Editor): Tool {
  const editor = createEditor(tool, label, language, run)
  const showResult = createViewer(`${tool}-result`, `${label} result`, 'json')
  const send = createRunner(({ summary, problems, result }) => {
    editor.mark(problems)
    showResult(result)
    setStatus(`${tool}-status`, result === undefined ? 'bad' : problems.length ? 'warning' : 'good', summary)
  })

  function run(): void {
    send({ tool, input: editor.text(), document: source.text() })
  }

  return { ...editor, run }
}
