import { showingOnce } from '../files/schema-warnings.ts'
import { printWarning } from './output.ts'

export const printSchemaWarning = showingOnce(printWarning)
