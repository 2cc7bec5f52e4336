import { javascript } from '@codemirror/lang-javascript'
import { json } from '@codemirror/lang-json'
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { EditorView, highlightSpecialChars } from '@codemirror/view'
import { tags } from '@lezer/highlight'

const LANGUAGES = {
  json: json(),
  typescript: javascript({ typescript: true }),
  path: EditorView.lineWrapping,
}

export type Language = keyof typeof LANGUAGES

const colors = HighlightStyle.define([
  { tag: tags.propertyName, color: 'var(--code-key)' },
  { tag: [tags.string, tags.regexp], color: 'var(--code-string)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--code-number)' },
  { tag: tags.keyword, color: 'var(--code-keyword)' },
  { tag: [tags.typeName, tags.function(tags.variableName)], color: 'var(--code-number)' },
  { tag: [tags.comment, tags.punctuation], color: 'var(--muted)' },
])

/** What editors and viewers share. Their looks are in styles/editor.css. */
export function baseExtensions(label: string, language: Language): Extension {
  return [
    LANGUAGES[language],
    syntaxHighlighting(colors),
    highlightSpecialChars(),
    EditorView.contentAttributes.of({ 'aria-label': label }),
  ]
}
