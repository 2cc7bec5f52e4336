// What generated modules import. Users keep such modules, so these names and their arguments never change.
export { ownMembers as $ownMembers } from './json/objects.ts'
export { createFollow as $follow } from './jtd/follow.ts'
export { createParse as $parse, createSafeParse as $safeParse, createValidate as $validate } from './jtd/members.ts'
export { createSchemaObject as $schemaObject } from './jtd/schema-object.ts'
export { isTimestamp as $timestamp } from './jtd/timestamp.ts'
