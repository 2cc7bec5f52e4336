import { describe, expect, test } from 'vitest'
import { skipsBrowser } from '../../support/browser.ts'
import { contentOf, editor, openTab, poll, replaceText, textOf, underlinedIn, useBuiltPlayground } from './page.ts'

describe.skipIf(skipsBrowser)('the built playground, in the schemas view', () => {
  const open = useBuiltPlayground()

  test('is served on loopback, under a policy that stops eval', async () => {
    const page = await open()
    expect(new URL(page.url()).hostname).toBe('127.0.0.1')
    // A page of its own, since the watched one must never break the policy. Code that DevTools runs is exempt from it.
    const probe = await page.context().browser().newPage()
    const script = "try { eval('1'); document.title = 'ran' } catch (error) { document.title = error.name }"
    await probe.route('**/probe.js', (route) => route.fulfill({ contentType: 'text/javascript', body: script }))
    await probe.goto(page.url())
    await probe.addScriptTag({ url: '/probe.js' })
    await poll(() => probe.title()).toBe('EvalError')
    await probe.close()
  })

  test('underlines issues in place, and follows typing', async () => {
    const page = await open()
    await underlinedIn(page, 'Document').toEqual(['"shiped"', '-1', '"notes"'])
    await page.getByRole('button', { name: 'Did you mean "shipped"?' }).press('Enter')
    await page.keyboard.press('Backspace')
    await textOf(page, '#document-status').toBe('1 issue')
    await page.keyboard.type('"paid"')
    await underlinedIn(page, 'Document').toEqual(['-1', '"notes"'])
  })

  test('places issues after wide characters, inside arrays and at the end of the text', async () => {
    const page = await open()
    await replaceText(page, 'Schema', '{ "elements": { "properties": { "a": { "type": "string" } } } }')
    await replaceText(page, 'Document', '[{"a":"😀😀"}, {"a":12}, {"a":"", "\\u0062":1}, {}]')
    await underlinedIn(page, 'Document').toEqual(['12', '"\\u0062"', '{}'])
    await replaceText(page, 'Document', '[{"a":')
    await textOf(page, '#document-problems').toMatch(/^1:7/)
    expect(await page.locator('#document-editor .cm-lintPoint').count()).toBe(1)
  })

  test('underlines a mistake in the schema, then shows the module and types of the mended one', async () => {
    const page = await open()
    await replaceText(page, 'Schema', '{ "properties": { "age": { "type": "unit8" } } }')
    await underlinedIn(page, 'Schema').toEqual(['"unit8"'])
    await textOf(page, '#schema-problems').toContain('Did you mean "uint8"?')
    await underlinedIn(page, 'Document').toEqual([])
    await textOf(page, '#document-status').toBe('Waiting for the schema')

    await replaceText(page, 'Schema', '{ "properties": { "age": { "type": "uint8" } } } // mended')
    await replaceText(page, 'Document', '{ "age": 7 }')
    await textOf(page, '#document-status').toBe('Valid')
    await contentOf(page, 'Generated types').toContain('age: number;')
    await openTab(page, 'Module')
    await contentOf(page, 'Generated module').toMatch(/const isOrder =.*\bage\b/s)
  })

  test('every example compiles, matches and applies, and keeps its edits', async () => {
    const page = await open()
    await replaceText(page, 'Document', '"my edit"')
    for (const [name, status, matches] of [
      ['Sign-up', '4 issues', '2 matches'],
      ['Events', '2 issues', '2 matches'],
      ['Ledger', 'Valid', '1 match'],
      ['Settings', 'Valid', '1 match'],
    ]) {
      await page.getByRole('radio', { name }).check()
      await textOf(page, '#document-status').toBe(status)
      await textOf(page, '#query-status').toBe(matches)
      await textOf(page, '#transform-status').toBe('Applied')
    }
    await page.getByRole('radio', { name: 'Order' }).check()
    await contentOf(page, 'Document').toBe('"my edit"')
    await page.getByRole('button', { name: 'Reset' }).click()
    await textOf(page, '#document-status').toBe('3 issues')
  })

  test('queries and transforms keep every digit', async () => {
    const page = await open()
    await page.getByRole('radio', { name: 'Ledger' }).check()
    await openTab(page, 'JSONPath')
    await replaceText(page, 'JSONPath', '$.entries[?@.id > 9007199254740992].*')
    await contentOf(page, 'JSONPath result').toBe('[\n  9007199254740993,\n  0.10000000000000000001\n]')
    await openTab(page, 'Transform')
    await contentOf(page, 'Transform result').toMatch(/19\.90.*9007199254740993.*9007199254740995.*1\.10/s)
  })

  test('underlines mistakes in a query and a transform', async () => {
    const page = await open()
    await openTab(page, 'JSONPath')
    await replaceText(page, 'JSONPath', '$.items[#]')
    await underlinedIn(page, 'JSONPath').toEqual(['#'])
    await openTab(page, 'Transform')
    await replaceText(page, 'Transform', '{ "items": { "@jdt.remvoe": true } }')
    await underlinedIn(page, 'Transform').toEqual(['"@jdt.remvoe"'])
    await replaceText(page, 'Transform', '{ "@jdt.remove": "absent" }')
    await textOf(page, '#transform-status').toBe('1 warning')
    await replaceText(page, 'Document', 'not JSON')
    await textOf(page, '#transform-status').toBe('The document is not JSON')
  })

  test('stops a query that would not end, and runs the next', async () => {
    const page = await open()
    await replaceText(page, 'Document', `["${'a'.repeat(60)}"]`)
    await openTab(page, 'JSONPath')
    await replaceText(page, 'JSONPath', "$[?match(@, '(a+)+b')]")
    await textOf(page, '#query-status').toBe('Stopped after 2 seconds')
    await replaceText(page, 'JSONPath', '$[0]')
    await textOf(page, '#query-status').toBe('1 match')
  })

  test('shows markup as text', async () => {
    const page = await open()
    await replaceText(page, 'Schema', '{ "values": { "enum": ["<u>a</u>"] } }')
    await replaceText(page, 'Document', '{ "<u>b</u>": "<u>c</u>" }')
    await textOf(page, '#document-problems').toMatch(/<u>b<\/u>.*<u>a<\/u>.*<u>c<\/u>/)
    await editor(page, 'Document').locator('.cm-lintRange').hover()
    await textOf(page, '.cm-tooltip-lint').toContain('<u>c</u>')
    expect(await page.locator('u').count()).toBe(0)
  })

  test('works by keyboard, and no editor traps Tab', async () => {
    const page = await open()
    await page.getByRole('radio', { name: 'Order' }).press('ArrowRight')
    await textOf(page, '#filename').toBe('sign-up.jtd.json')
    const visited = []
    for (let step = 0; step < 9; step++) {
      await page.keyboard.press('Tab')
      visited.push(await page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent))
    }
    const issues = Array(4).fill(expect.stringMatching(/^\d+:\d+/))
    expect(visited).toEqual(['Reset example', 'Schema', 'Document', ...issues, 'Types', 'Generated types'])
    for (const key of ['Shift+Tab', 'End', 'ArrowLeft', 'Tab']) await page.keyboard.press(key)
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('JSONPath')
  })

  test('both views fit a narrow screen', async () => {
    const page = await open()
    await page.setViewportSize({ width: 320, height: 640 })
    for (const name of ['Schemas', 'Form and client']) {
      await page.getByRole('link', { name }).click()
      await textOf(page, '[aria-current]').toBe(name)
      const overflowing = await page
        .locator('html, .card, [role=tablist], form')
        .evaluateAll((all) =>
          all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.id || one.tagName),
        )
      expect(overflowing).toEqual([])
    }
  })
})
