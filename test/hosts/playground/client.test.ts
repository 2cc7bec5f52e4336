import { describe, expect, test } from 'vitest'
import { skipsBrowser } from '../../support/browser.ts'
import { contentOf, textOf, useBuiltPlayground } from './page.ts'

describe.skipIf(skipsBrowser)('the built playground, in the client view', () => {
  const open = useBuiltPlayground()

  test('books by keyboard, meets a conflict, and cancels', async () => {
    const page = await open('#client')
    await textOf(page, '#bookings').toBe('Every room is free.')
    await page.getByLabel('Title').fill('<u>Plan</u>')
    await page.getByLabel('projector').press('Space')
    await page.keyboard.press('Enter')
    await textOf(page, '#booking-status').toBe('Booked, as number 9007199254740993.')
    await textOf(page, '#bookings').toMatch(/^<u>Plan<\/u>Attic.*6 seats · projector/)

    await page.keyboard.press('Enter')
    await textOf(page, '#room-error').toBe('Taken by “<u>Plan</u>”')
    expect(await page.locator('u').count()).toBe(0)

    await page.reload()
    await page.getByRole('button', { name: 'Cancel <u>Plan</u>' }).press('Enter')
    await textOf(page, '#bookings').toBe('Every room is free.')
    await contentOf(page, 'Last exchange').toBe('// DELETE /api/bookings/9007199254740993\n\n// 204 No Content')
  })

  test('marks fields as they are typed, and sends an invalid form only when told to', async () => {
    const page = await open('#client')
    const posts = []
    page.on('request', (request) => request.method() === 'POST' && posts.push(request.postDataJSON()))
    await page.getByLabel('Title').fill('')
    await page.getByLabel('Seats').fill('300')
    await textOf(page, '#title-error').toBe('Fill this in')
    await textOf(page, '#seats-error').toBe('Must be at most 12')

    await page.keyboard.press('Enter')
    await textOf(page, '#booking-status').toContain('Nothing was sent')
    expect(await page.evaluate(() => document.activeElement.id)).toBe('title')

    await page.getByRole('button', { name: 'Send unchecked' }).click()
    await textOf(page, '#booking-status').toBe('The server refused it: Bad Request.')
    await textOf(page, '#seats-error').toBe('Must be at most 12')
    expect(posts).toEqual([{ email: 'team@example.com', room: 'Attic', seats: 300, starts: expect.any(String) }])
  })

  test('shows each broken rule under its field, until it is met', async () => {
    const page = await open('#client')
    for (const [label, id, wrong, message, right] of [
      ['Title', 'title', 'Hi', 'Must be at least 3 characters', 'Hiring'],
      ['Email', 'email', 'team@', 'Must be a valid email address', 'team@example.org'],
      ['Seats', 'seats', '2.5', 'Must be a whole number', '2'],
    ]) {
      await page.getByLabel(label).fill(wrong)
      await textOf(page, `#${id}-error`).toBe(message)
      await page.getByLabel(label).fill(right)
      await textOf(page, `#${id}-error`).toBe('')
    }
  })

  test('says so when the API cannot be reached, and keeps the form', async () => {
    const page = await open('#client')
    await textOf(page, '#bookings').toBe('Every room is free.')
    await page.route('**/api/**', (route) => route.abort())
    await page.getByRole('button', { name: 'Book the room' }).click()
    await textOf(page, '#booking-status').toContain('NetworkError: addBooking')
    expect(await page.getByLabel('Title').inputValue()).toBe('Design review')
  })
})
