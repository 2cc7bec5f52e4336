import bad from './bad.json'
import good from './good.json'
import { safeParse } from './order.jtd.json'

for (const [name, value] of Object.entries({ 'good.json': good, 'bad.json': bad })) {
  const result = safeParse(value)
  if (result.success) {
    console.log(`${name}: valid, order ${result.data.id} is ${result.data.status}`)
  } else {
    console.log(`${name}: invalid`)
    for (const issue of result.error.issues) console.log(`  ${issue.path.join('.')}: ${issue.message}`)
  }
}
