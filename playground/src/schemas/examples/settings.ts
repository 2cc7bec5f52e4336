import type { Example } from './example.ts'

export const settings: Example = {
  name: 'Settings',
  about: 'Settings for development. Open Transform to see them made ready for production.',
  filename: 'settings.jtd.json',
  schema: `{
  "properties": {
    "port": { "type": "uint16" },
    "db": {
      "properties": {
        "host": { "type": "string" },
        "pool": {
          "type": "uint8",
          "metadata": {
            "description": "Open connections."
          }
        }
      }
    },
    "origins": {
      "elements": { "type": "string" }
    }
  },
  "optionalProperties": {
    "debug": {
      "values": { "type": "boolean" }
    }
  }
}`,
  document: `{
  "port": 3000,
  "db": { "host": "localhost", "pool": 2 },
  "origins": ["localhost"],
  "debug": { "sql": true, "http": false }
}`,
  query: '$..host',
  transform: `{
  "@jdt.remove": "debug",
  "db": { "host": "db.internal", "pool": 20 },
  "origins": {
    "@jdt.replace": ["example.com"]
  }
}`,
}
