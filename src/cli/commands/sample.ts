import { randomInt } from 'node:crypto'
import type { Command } from 'commander'
import { Sampler } from '../../tools/sample/sampler.ts'
import { findInput } from '../input/find-inputs.ts'
import { readSchema } from '../input/read-schema.ts'
import { outputOption, wholeNumber } from '../options.ts'
import { jsonText, printMessage } from '../output.ts'
import { joined, writeResult } from '../write-result.ts'

interface Flags {
  count: number
  seed?: string
  output?: string
}

const EXAMPLE = `
Example:
  unplugin-jtd sample user.jtd.json --count 100 --seed 1 --output users.jsonl`

/** Adds `sample`, which writes dummy data for a schema. */
export function addSampleCommand(program: Command): void {
  program
    .command('sample')
    .description('write valid dummy data as JSON Lines')
    .argument('<schema>', 'a schema file')
    .option('-n, --count <number>', 'how many values', wholeNumber, 10)
    .option('-s, --seed <text>', 'the same seed gives the same values (default: random)')
    .addOption(outputOption())
    .addHelpText('after', EXAMPLE)
    .action(runSample)
}

async function runSample(file: string, { count, seed, output }: Flags): Promise<void> {
  const usedSeed = seed ?? `${randomInt(1e9)}`
  const sampler = new Sampler(await readSchema(findInput(file)), usedSeed)
  if (seed === undefined && process.stderr.isTTY) printMessage(`For the same values again, add --seed ${usedSeed}`)
  await writeResult(joined(linesOf(sampler, count)), output)
}

function* linesOf(sampler: Sampler, count: number): Generator<string> {
  for (let made = 0; made < count; made++) yield `${jsonText(sampler.next())}\n`
}
