import { test } from 'vitest'
import { rollup, vite, webpack } from '../support/bundlers.ts'
import { expectToBuildTheApp } from './builds-the-app.ts'

test.each([vite, rollup, webpack])('$name builds the app', expectToBuildTheApp)
