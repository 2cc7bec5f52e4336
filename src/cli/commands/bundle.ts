import type { Command } from 'commander'
import { findInput } from '../input/find-inputs.ts'
import { readSchema } from '../input/read-schema.ts'
import { outputOption } from '../options.ts'
import { writeJson } from '../write-result.ts'

const EXAMPLE = `
Example:
  unplugin-jtd bundle order.jtd.yaml --output dist/order.jtd.json`

/** Adds `bundle`, which writes a schema and its imports as one file that any JTD tool reads. */
export function addBundleCommand(program: Command): void {
  program
    .command('bundle')
    .description('write a schema as one plain RFC 8927 file, with its imports resolved')
    .argument('<schema>', 'a schema file')
    .addOption(outputOption())
    .addHelpText('after', EXAMPLE)
    .action(async (schema: string, { output }: { output?: string }) => {
      await writeJson(await readSchema(findInput(schema)), output)
    })
}
