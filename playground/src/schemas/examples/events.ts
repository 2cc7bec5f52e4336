import type { Example } from './example.ts'

export const events: Example = {
  name: 'Events',
  about: 'A discriminator picks the variant, and becomes a union that narrows on its tag.',
  filename: 'visit.jtd.json',
  schema: `{
  "definitions": {
    "event": {
      "discriminator": "kind",
      "mapping": {
        "click": {
          "properties": {
            "x": { "type": "uint16" },
            "y": { "type": "uint16" }
          }
        },
        "search": {
          "properties": {
            "text": { "type": "string" }
          }
        },
        "leave": { "properties": {} }
      }
    }
  },
  "properties": {
    "events": {
      "elements": { "ref": "event" }
    }
  }
}`,
  document: `{
  "events": [
    { "kind": "search", "text": "teapot" },
    { "kind": "click", "x": 320, "y": 48 },
    { "kind": "click", "x": 96 },
    { "kind": "leaev" }
  ]
}`,
  query: "$.events[?@.kind == 'click'].x",
  transform: `{
  "@jdt.remove": {
    "@jdt.path": "$.events[?@.kind == 'click']"
  }
}`,
}
