// What generated modules import. Users keep such modules, so these names and their arguments never change.
export { findNonJson as $nonJson } from './json/non-json.ts'
export { ownMembers as $ownMembers } from './json/objects.ts'
export { convertLinked as $jsonSchemaLinks } from './json-schema/links.ts'
export { follow as $follow } from './jtd/follow.ts'
export { createSafeParse as $safeParse, createValidate as $validate, throwing as $throwing } from './jtd/members.ts'
export { createSchemaObject as $schemaObject } from './jtd/schema-object.ts'
export { nonJsonIssues as $openIssues } from './jtd/text-issues.ts'
export { createSafeParseJson as $safeParseJson, createStringify as $stringify } from './jtd/text-members.ts'
export { isTimestamp as $timestamp } from './jtd/timestamp.ts'
export {
  createRichSafeParse as $richSafeParse,
  createRichSafeParseJson as $richSafeParseJson,
  createRichSchemaObject as $richSchemaObject,
  createRichStringify as $richStringify,
} from './rich/members.ts'
