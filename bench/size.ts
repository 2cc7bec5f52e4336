import { measureSizes } from './sizes.ts'

const rows = await measureSizes()
console.table(rows)
if (rows.some(({ bytes, budget }) => bytes > budget)) process.exitCode = 1
