import { test } from 'vitest'
import { expectToBuildTheApp } from '../../plugin/builds-the-app.ts'
import { rollupAlone, rollupFirst, viteSsr } from '../../support/bundlers.ts'

test.each([viteSsr, rollupAlone, rollupFirst])('$name builds the app', expectToBuildTheApp)
