import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { blocksOf, runExample, runScripts } from './support/docs.ts'
import { checkProject, checkProjects, writeProject } from './support/tsc.ts'

const ROOT = join(import.meta.dirname, '..')
const docs = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'))
const pages = ['README.md', ...docs.map((name) => join('docs', name))]

const OPTIONS = { types: ['node'], skipLibCheck: true, allowImportingTsExtensions: true, jsx: 'react-jsx' }
const pagesWithExamples = pages.filter((page) => blocksOf(join(ROOT, page)).examples.length)
const projects = new Map()
let allCompile = false

beforeAll(() => {
  for (const page of pagesWithExamples) {
    const { files } = blocksOf(join(ROOT, page))
    projects.set(page, writeProject(files))
    runScripts(projects.get(page), files)
  }
  allCompile = checkProjects([...projects.values()], OPTIONS) === ''
})

// Side by side, and the integrations first: TanStack Form idles for five seconds before it lets Node exit.
test.concurrent.each(pagesWithExamples.toReversed())(
  'the examples in %s compile, and print what they say',
  async (page) => {
    const project = projects.get(page)
    // A run for each page is slow, and is needed only to say which of them is at fault.
    if (!allCompile) expect(checkProject(project, OPTIONS)).toBe('')
    for (const { file, prints } of blocksOf(join(ROOT, page)).examples) {
      expect(await runExample(project, file), file).toBe(prints)
    }
  },
)

/** As GitHub makes them of a page's headings. */
function anchorsOf(path) {
  const prose = readFileSync(path, 'utf8').replace(/^```.*?^```$/gms, '')
  const headings = [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase())
  return headings.map((heading) => heading.replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-'))
}

test.each(pages)('the links in %s lead somewhere', (page) => {
  const links = [...readFileSync(join(ROOT, page), 'utf8').matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)/g)]
  const broken = links.filter(([, file, anchor]) => {
    const path = file ? join(ROOT, dirname(page), file) : join(ROOT, page)
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor))
  })
  expect(broken.map(([link]) => link)).toEqual([])
})
