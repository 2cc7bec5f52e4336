import type { Example } from './example.ts'

export const signUp: Example = {
  name: 'Sign-up',
  about: 'Rules add lengths, formats, defaults and unions. This document breaks four.',
  filename: 'sign-up.jtd.json',
  schema: `{
  "properties": {
    "name": {
      "type": "string",
      "metadata": { "rules": { "minLength": 1 } }
    },
    "email": {
      "type": "string",
      "metadata": { "rules": { "format": "email" } }
    },
    "topics": {
      "elements": { "type": "string" },
      "metadata": { "rules": { "uniqueItems": true } }
    },
    "seats": {
      "metadata": {
        "rules": {
          "anyOf": [
            { "type": "uint8" },
            { "enum": ["unlimited"] }
          ]
        }
      }
    }
  },
  "optionalProperties": {
    "plan": {
      "enum": ["free", "team"],
      "metadata": { "rules": { "default": "free" } }
    }
  }
}`,
  document: `{
  "name": "",
  "email": "team.example.com",
  "topics": ["releases", "releases"],
  "seats": true
}`,
  query: '$.topics[*]',
  transform: `{
  "name": "Design team",
  "email": "team@example.com",
  "topics": { "@jdt.replace": ["releases"] },
  "seats": "unlimited"
}`,
}
