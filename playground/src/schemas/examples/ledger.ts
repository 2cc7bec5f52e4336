import type { Example } from './example.ts'

export const ledger: Example = {
  name: 'Ledger',
  about: 'JSON.parse would round these numbers. Here they keep every digit, in queries and transforms too.',
  filename: 'ledger.jtd.json',
  schema: `{
  "definitions": {
    "entry": {
      "properties": {
        "id": {
          "type": "float64",
          "metadata": { "as": "bigint" }
        },
        "amount": {
          "type": "float64",
          "metadata": { "as": "JsonNumber" }
        }
      }
    }
  },
  "properties": {
    "currency": { "enum": ["EUR", "USD"] },
    "entries": {
      "elements": { "ref": "entry" }
    }
  }
}`,
  document: `{
  "currency": "EUR",
  "entries": [
    {
      "id": 9007199254740992,
      "amount": 19.90
    },
    {
      "id": 9007199254740993,
      "amount": 0.10000000000000000001
    }
  ]
}`,
  query: '$.entries[?@.id == 9007199254740993]',
  transform: `{
  "entries": [
    { "id": 9007199254740995, "amount": 1.10 }
  ]
}`,
}
