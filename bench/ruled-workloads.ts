// A sign-up form and an order, with the rules that such schemas usually have.
import { createHash } from 'node:crypto'
import type { Jtd } from '../runtime/index.ts'
import type { Rules } from '../runtime/rules/rules.ts'
import { list } from './shapes.ts'
import type { Workload } from './workloads.ts'

export interface RuledWorkload extends Workload {
  /** For each rule, members that break it when they replace those of a valid document. */
  breaches: object[]
}

const ruled = (jtd: Jtd, rules: Rules): Jtd => ({ ...jtd, metadata: { rules } })
const text = (rules: Rules): Jtd => ruled({ type: 'string' }, rules)

const hex = (seed: string): string => createHash('sha256').update(seed).digest('hex')
const below = (count: number, seed: string): number => Number.parseInt(hex(seed).slice(0, 8), 16) % count
const pick = <T>(items: T[], seed: string): T => items[below(items.length, seed)]
const uuid = (seed: string): string => hex(seed).replace(/(.{8})(.{4})(.{3})(.{3})(.{12}).*/, '$1-$2-4$3-a$4-$5')
const date = (year: number, seed: string): string =>
  new Date(Date.UTC(year, 0, 1 + below(365, seed))).toJSON().slice(0, 10)

const WORDS = ['amber', 'birch', 'cloud', 'delta', 'evergreen', 'fox', 'granite', 'harbour', 'iris', 'juniper']
const DOMAINS = ['example.com', 'example.org', 'mail.example.net', 'north-office.example.com']
const TOPICS = ['news', 'releases', 'security', 'events', 'research']

const words = (count: number, seed: string): string[] => list(count, (index) => pick(WORDS, `${seed} ${index}`))
const email = (seed: string): string =>
  `${words(2, seed).join(pick(['.', '_', ''], seed))}@${pick(DOMAINS, `@${seed}`)}`

export const signUp: RuledWorkload = {
  name: 'sign-up',
  schema: {
    properties: {
      name: text({ minLength: 1, maxLength: 100 }),
      username: text({ minLength: 3, maxLength: 30, pattern: '^[a-z0-9_]+$' }),
      email: text({ format: 'email', maxLength: 254 }),
      password: text({ minLength: 8, maxLength: 128 }),
      age: ruled({ type: 'uint8' }, { minimum: 13, maximum: 120 }),
      terms: ruled({ type: 'boolean' }, { enum: [true] }),
    },
    optionalProperties: {
      website: text({ format: 'uri' }),
      topics: ruled({ elements: text({ minLength: 1 }) }, { maxItems: 5, uniqueItems: true }),
    },
  },
  lines: list(256, (index) =>
    JSON.stringify({
      name: words(2, `name ${index}`).join(' ') + (index % 8 ? '' : ' Ødegård'),
      username: `${pick(WORDS, `user ${index}`)}_${index}`,
      email: email(`${index}`),
      password: hex(`password ${index}`).slice(0, 8 + below(16, `length ${index}`)),
      age: 13 + below(70, `age ${index}`),
      terms: true,
      website:
        index % 3 ? undefined : `https://${pick(DOMAINS, `site ${index}`)}/${words(2, `path ${index}`).join('/')}`,
      topics: index % 2 ? undefined : TOPICS.filter((topic) => below(2, `${topic} ${index}`)),
    }),
  ),
  breaches: [
    ...['', 'n'.repeat(101)].map((name) => ({ name })),
    ...['ab', 'u'.repeat(31), 'Two words'].map((username) => ({ username })),
    ...['example.com', `a@${'b.'.repeat(130)}com`].map((email) => ({ email })),
    ...['7 chars', 'p'.repeat(129)].map((password) => ({ password })),
    ...[12, 121].map((age) => ({ age })),
    { terms: false },
    { website: 'no address' },
    ...[[''], [...TOPICS, 'jobs'], ['news', 'news']].map((topics) => ({ topics })),
  ],
}

const address = (seed: string) => ({
  street: `${1 + below(300, seed)} ${words(2, seed).join(' ')} road`,
  city: pick(WORDS, `city ${seed}`),
  postcode: `${10_000 + below(90_000, seed)}`,
  country: pick(['DE', 'FR', 'NO', 'US'], seed),
})

const item = (seed: string) => ({
  sku: `${pick(WORDS, seed).slice(0, 3).toUpperCase()}-${1000 + below(9000, seed)}`,
  title: words(3, seed).join(' '),
  quantity: 1 + below(5, `quantity ${seed}`),
  price: (99 + below(20_000, `price ${seed}`)) / 100,
})

export const order: RuledWorkload = {
  name: 'order',
  schema: {
    properties: {
      id: text({ format: 'uuid' }),
      email: text({ format: 'email', maxLength: 254 }),
      status: { enum: ['placed', 'paid', 'shipped'] },
      deliverOn: text({ format: 'date' }),
      address: {
        properties: {
          street: text({ minLength: 1, maxLength: 200 }),
          city: text({ minLength: 1, maxLength: 100 }),
          postcode: text({ minLength: 3, maxLength: 10 }),
          country: text({ pattern: '^[A-Z]{2}$' }),
        },
      },
      items: ruled(
        {
          elements: {
            properties: {
              sku: text({ pattern: '^[A-Z]{3}-\\d{4}$' }),
              title: text({ minLength: 1, maxLength: 200 }),
              quantity: ruled({ type: 'uint16' }, { minimum: 1, maximum: 999 }),
              price: ruled({ type: 'float64' }, { exclusiveMinimum: 0 }),
            },
          },
        },
        { minItems: 1, maxItems: 100 },
      ),
    },
    optionalProperties: { note: text({ maxLength: 500 }) },
  },
  lines: list(256, (index) =>
    JSON.stringify({
      id: uuid(`order ${index}`),
      email: email(`buyer ${index}`),
      status: pick(['placed', 'paid', 'shipped'], `status ${index}`),
      deliverOn: date(2026, `day ${index}`),
      address: address(`address ${index}`),
      items: list(1 + below(6, `items ${index}`), (line) => item(`${index} ${line}`)),
      note: index % 4 ? undefined : words(8, `note ${index}`).join(' '),
    }),
  ),
  breaches: [
    { id: uuid('').slice(1) },
    { email: 'example.com' },
    { deliverOn: '2026-02-30' },
    { note: 'n'.repeat(501) },
    ...[{ street: '' }, { city: '' }, { postcode: '12' }, { country: 'de' }].map((part) => ({
      address: { ...address(''), ...part },
    })),
    ...[{ sku: 'AB-1' }, { title: '' }, { quantity: 0 }, { quantity: 1000 }, { price: 0 }].map((part) => ({
      items: [{ ...item(''), ...part }],
    })),
    ...[0, 101].map((count) => ({ items: list(count, () => item('')) })),
  ],
}

const { website: _website, ...otherFields } = signUp.schema.optionalProperties ?? {}

/** The fields that Valibot checks as we do. Its `url` asks the host's parser, which weighs nothing and accepts more. */
export const signUpLessUrl: Workload = {
  name: 'sign-up-less-url',
  schema: { ...signUp.schema, optionalProperties: otherFields },
  lines: [],
}
