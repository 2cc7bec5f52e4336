import { signUp, signUpLessUrl } from './ruled-workloads.ts'
import { measureSizes, measureValibot } from './sizes.ts'
import { readWorkload } from './workloads.ts'

const rows = await measureSizes()
console.table(rows)
for (const workload of [readWorkload('user'), signUpLessUrl, signUp]) {
  console.log(`Valibot's safeParse for ${workload.name}: ${await measureValibot(workload)} bytes`)
}
if (rows.some(({ bytes, budget }) => bytes > budget)) process.exitCode = 1
