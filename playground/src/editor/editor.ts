import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete'
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands'
import { bracketMatching, indentOnInput } from '@codemirror/language'
import { type Diagnostic, nextDiagnostic, setDiagnostics } from '@codemirror/lint'
import { EditorState } from '@codemirror/state'
import { EditorView, highlightActiveLine, keymap, lineNumbers } from '@codemirror/view'
import { byId, element } from '../dom.ts'
import { baseExtensions, type Language } from './extensions.ts'
import { locator } from './locate.ts'
import type { Problem } from './problem.ts'

export interface Editor {
  text(): string
  /** Starts afresh with this text, without calling `onChange`. */
  load(text: string): void
  /** Underlines the problems, and lists them below the editor. */
  mark(problems: Problem[]): void
}

/** Makes an editor in `#name-editor`, with its list in `#name-problems`. */
export function createEditor(name: string, label: string, language: Language, onChange: () => void): Editor {
  const extensions = [
    baseExtensions(label, language),
    language === 'path' ? [] : lineNumbers(),
    history(),
    closeBrackets(),
    bracketMatching(),
    indentOnInput(),
    highlightActiveLine(),
    // Tab is left unbound, so that it moves the focus on.
    keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, { key: 'F8', run: nextDiagnostic }]),
    // An editor cannot be marked in the middle of its own update.
    EditorView.updateListener.of(({ docChanged }) => docChanged && queueMicrotask(onChange)),
  ]
  const view = new EditorView({ parent: byId(`${name}-editor`), extensions })

  function listItem({ from, to, message, severity, subject }: Diagnostic & Problem): HTMLElement {
    const line = view.state.doc.lineAt(from)
    const onclick = () => {
      view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true })
      view.focus()
    }
    const position = element('span', { className: 'position' }, `${line.number}:${from - line.from + 1}`)
    const text = element('span', {}, subject ? element('code', {}, subject, ' ') : '', message)
    return element('li', { className: severity }, element('button', { type: 'button', onclick }, position, text))
  }

  return {
    text: () => view.state.doc.toString(),
    load: (doc) => view.setState(EditorState.create({ doc, extensions })),
    mark(problems) {
      const rangeOf = locator(view.state.doc)
      const diagnostics = problems
        .map((problem) => ({ ...problem, ...rangeOf(problem.place), severity: problem.severity ?? 'error' }))
        .sort((first, second) => first.from - second.from)
      view.dispatch(setDiagnostics(view.state, diagnostics))
      byId(`${name}-problems`).replaceChildren(...diagnostics.map(listItem))
    },
  }
}
