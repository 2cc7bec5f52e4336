import { EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { byId } from '../dom.ts'
import { baseExtensions, type Language } from './extensions.ts'

/** Makes a read-only editor, and returns a function that sets its text. Without text, the last one stays, dimmed. */
export function createViewer(id: string, label: string, language: Language): (text?: string) => void {
  const parent = byId(id)
  const view = new EditorView({ parent, extensions: [baseExtensions(label, language), EditorState.readOnly.of(true)] })
  return (text) => {
    parent.classList.toggle('stale', text === undefined)
    if (text === undefined || text === view.state.doc.toString()) return
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } })
  }
}
