import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { blocksOf, runExample } from './support/docs.ts'
import { checkProject, writeProject } from './support/tsc.ts'

const ROOT = join(import.meta.dirname, '..')
const docs = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'))
const pages = ['README.md', ...docs.map((name) => join('docs', name))]

test.each(pages.filter((page) => blocksOf(join(ROOT, page)).examples.length))(
  'the examples in %s compile, and print what they say',
  async (page) => {
    const { files, examples } = blocksOf(join(ROOT, page))
    const project = writeProject(files)
    expect(
      checkProject(project, {
        types: ['node'],
        skipLibCheck: true,
        allowImportingTsExtensions: true,
        jsx: 'react-jsx',
      }),
    ).toBe('')
    for (const { file, prints } of examples) expect(await runExample(project, file), file).toBe(prints)
  },
)

test.each(pages)('the links in %s lead somewhere', (page) => {
  const targets = [...readFileSync(join(ROOT, page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)]
  expect(
    targets.map(([, target]) => target).filter((target) => !existsSync(join(ROOT, dirname(page), target))),
  ).toEqual([])
})
