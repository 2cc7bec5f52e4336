import type { Example } from './example.ts'

export const order: Example = {
  name: 'Order',
  about: 'This order has three things wrong with it. Fix them, or change the schema.',
  filename: 'order.jtd.json',
  schema: `{
  "definitions": {
    "item": {
      "properties": {
        "sku": { "type": "string" },
        "quantity": { "type": "uint8" },
        "price": { "type": "float64" }
      }
    }
  },
  "properties": {
    "id": { "type": "string" },
    "placed": {
      "type": "timestamp",
      "metadata": { "as": "Date" }
    },
    "status": {
      "enum": ["open", "paid", "shipped"]
    },
    "items": {
      "elements": { "ref": "item" }
    }
  },
  "optionalProperties": {
    "note": { "type": "string" }
  }
}`,
  document: `{
  "id": "A-1042",
  "placed": "2026-01-31T09:00:00Z",
  "status": "shiped",
  "items": [
    {
      "sku": "green-tea",
      "quantity": 2,
      "price": 8.50
    },
    {
      "sku": "teapot",
      "quantity": -1,
      "price": 34.00
    }
  ],
  "notes": "Leave it at the door"
}`,
  query: '$.items[?@.price < 10].sku',
  transform: `{
  "status": "shipped",
  "@jdt.rename": { "notes": "note" },
  "@jdt.remove": {
    "@jdt.path": "$.items[?@.quantity < 1]"
  }
}`,
}
