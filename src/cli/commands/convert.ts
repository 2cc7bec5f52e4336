import { type Command, Option } from 'commander'
import { lazily } from '../lazily.ts'
import { outputOption } from '../options.ts'

const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0']

const EXAMPLES = `
Examples:
  unplugin-jtd convert user.jtd.json --to json-schema --target draft-07
  unplugin-jtd convert user.schema.json --from json-schema --output user.jtd.json
  unplugin-jtd convert user.jddf.json --from jddf --output user.jtd.json`

/** Adds `convert`, which writes JSON Schema, and reads it and JDDF. */
export function addConvertCommand(program: Command): void {
  program
    .command('convert')
    .description('convert a schema to or from JSON Schema, or from JDDF, the predecessor of JTD')
    .argument('<file>', 'a schema file')
    .addOption(new Option('--to <language>', 'what to write, instead of JTD').choices(['json-schema']))
    .addOption(new Option('--from <language>', 'what to read, instead of JTD').choices(['json-schema', 'jddf']))
    .addOption(new Option('--target <version>', `of JSON Schema (default: ${TARGETS[0]})`).choices(TARGETS))
    .addOption(outputOption())
    .addHelpText('after', EXAMPLES)
    .action(lazily(async () => (await import('../actions/convert.ts')).runConvert))
}
