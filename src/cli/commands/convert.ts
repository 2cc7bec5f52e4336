import { type Command, Option } from 'commander'
import { lazily } from '../lazily.ts'
import { outputOption } from '../options.ts'

const TARGETS = ['draft-2020-12', 'draft-07', 'openapi-3.0']

const EXAMPLES = `
Examples:
  unplugin-jtd convert user.jtd.json --to json-schema --target draft-07
  unplugin-jtd convert user.schema.json --from json-schema --output user.jtd.json
  unplugin-jtd convert openapi.yaml --from openapi --out-dir src/shop --only orders
  unplugin-jtd convert user.jddf.json --from jddf --output user.jtd.json`

/** Adds `convert`, which writes JSON Schema, and reads it, OpenAPI and JDDF. */
export function addConvertCommand(program: Command): void {
  program
    .command('convert')
    .description('convert a schema to or from JSON Schema, or from OpenAPI or JDDF')
    .argument('<file>', 'a schema file, or an OpenAPI document')
    .addOption(new Option('--to <language>', 'what to write, instead of JTD').choices(['json-schema']))
    .addOption(
      new Option('--from <language>', 'what to read, instead of JTD').choices(['json-schema', 'jddf', 'openapi']),
    )
    .addOption(new Option('--target <version>', `of JSON Schema (default: ${TARGETS[0]})`).choices(TARGETS))
    .addOption(outputOption())
    .option('--out-dir <dir>', 'where to write the routes and schemas of an OpenAPI document')
    .option('--only <names...>', 'convert only the operations with these tags or ids')
    .option('--ignore <keywords...>', 'leave out these keywords, such as pattern')
    .addOption(
      new Option('--int64 <type>', 'what to read 64-bit integers as (default: number)').choices(['number', 'bigint']),
    )
    .addOption(
      new Option('--imports <style>', 'how api.ts imports its schemas (default: as the project needs)').choices([
        'named',
        'default',
        'compiled',
      ]),
    )
    .option('--js', 'write the routes as JavaScript')
    .addHelpText('after', EXAMPLES)
    .action(lazily(async () => (await import('../actions/convert.ts')).runConvert))
}
