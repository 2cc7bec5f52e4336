/** The peers that can be built for a workload and give right results on it. Any other is left out, with a notice. */
export function usable<Run>(makers: Record<string, () => Run>, verify: (run: Run) => void): Record<string, Run> {
  const runs: Record<string, Run> = {}
  for (const [index, [name, make]] of Object.entries(makers).entries()) {
    try {
      const run = make()
      verify(run)
      runs[name] = run
    } catch (error) {
      // The first is ours.
      if (!index) throw error
      console.error(`Left out ${name} on ${process.argv.at(-1)}: ${(error as Error).message.split('\n')[0]}`)
    }
  }
  return runs
}
