import { describe, expect, test } from 'vitest'
import { COMMAND, createCli } from '../../cli/run.ts'
import { eventually } from '../../support/process.ts'

describe.runIf(process.platform === 'linux')('on a terminal', () => {
  /** Feeds the command line by line, for as long as the shell's `loop` goes on. */
  const onTerminal = (folder, loop, command) => {
    const shell = `(${loop}; do echo '{"id":1}'; sleep 0.2; done) | TERM=xterm ${COMMAND} ${command}`
    return folder.start('script', '--quiet', '--command', shell, '/dev/null')
  }

  test('progress is shown, and taken away at the end', async () => {
    const { folder } = createCli()
    const { printed, finished } = onTerminal(folder, 'until [ -e stop ]', "query '$.id' > out.json")
    await eventually(() => expect(printed.output).toContain('Read 0.0 MB'))
    folder.write({ stop: '' })
    expect((await finished).output).toMatch(/MB\r$/)
  })

  test('a command that feeds a pipe shows none', async () => {
    const { finished } = onTerminal(createCli().folder, 'for n in $(seq 15)', "query -r '$.id' | sort -u")
    expect((await finished).output).toBe('1\r\n')
  })
})
