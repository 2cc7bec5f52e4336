import { count } from '../count.ts'
import { byId, element, setStatus } from '../dom.ts'
import { createEditor } from '../editor/editor.ts'
import { createViewer } from '../editor/viewer.ts'
import { startTabs } from '../tabs.ts'
import { type CheckedSchema, checkDocument, checkSchema } from './check.ts'
import type { Example, Texts } from './examples/example.ts'
import { examples } from './examples/index.ts'
import { createTool } from './tool.ts'

/** The parsing members keep no more than this. */
const MAX_ISSUES = 100

/** Starts the view in which a schema, a document, a query and a transform are edited. */
export function startSchemas(): void {
  const schemaEditor = createEditor('schema', 'Schema', 'json', onSchemaChange)
  const documentEditor = createEditor('document', 'Document', 'json', onDocumentChange)
  const query = createTool('query', 'JSONPath', 'path', documentEditor)
  const transform = createTool('transform', 'Transform', 'json', documentEditor)
  const showTypes = createViewer('types', 'Generated types', 'typescript')
  const showModule = createViewer('module', 'Generated module', 'typescript')
  const drafts = new Map<Example, Texts>()
  let current = examples[0]
  let checked: CheckedSchema

  function onSchemaChange(): void {
    checked = checkSchema(schemaEditor.text(), current.filename)
    schemaEditor.mark(checked.problems)
    showTypes(checked.dts)
    showModule(checked.code)
    setStatus('schema-status', checked.schema ? 'good' : 'bad', checked.schema ? 'Compiled' : 'Mistake')
    validate()
  }

  function onDocumentChange(): void {
    validate()
    query.run()
    transform.run()
  }

  function validate(): void {
    const problems = checked.schema ? checkDocument(checked.schema, documentEditor.text()) : []
    documentEditor.mark(problems)
    const summary = `${problems.length >= MAX_ISSUES ? 'First ' : ''}${count(problems.length, 'issue')}`
    if (!checked.schema) setStatus('document-status', 'idle', 'Waiting for the schema')
    else if (problems.length) setStatus('document-status', 'bad', summary)
    else setStatus('document-status', 'good', 'Valid')
  }

  function load(texts: Texts): void {
    byId('about').textContent = current.about
    byId('filename').textContent = current.filename
    schemaEditor.load(texts.schema)
    documentEditor.load(texts.document)
    query.load(texts.query)
    transform.load(texts.transform)
    onSchemaChange()
    query.run()
    transform.run()
  }

  function switchTo(example: Example): void {
    drafts.set(current, {
      schema: schemaEditor.text(),
      document: documentEditor.text(),
      query: query.text(),
      transform: transform.text(),
    })
    current = example
    load(drafts.get(example) ?? example)
  }

  for (const example of examples) {
    const onchange = () => switchTo(example)
    const radio = element('input', { type: 'radio', name: 'example', checked: example === current, onchange })
    byId('examples').append(element('label', {}, radio, example.name))
  }
  byId('reset').onclick = () => load(current)
  startTabs('result-tabs')
  load(current)
}
