import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { foldersUpFrom } from '../../files/paths.ts'
import { PACKAGE_NAME } from '../../files/runtime-location.ts'
import { UnsafeEdit } from './edit/edit.ts'
import { readJson } from './edit/json.ts'
import { otherBundlersOf } from './other-bundlers.ts'
import type { Recipe } from './recipe.ts'
import { RECIPES } from './recipes/index.ts'
import { Setup } from './setup.ts'
import { ignoreDeclarations } from './steps/ignore-files.ts'
import { styleNewConfigs } from './steps/style-new-configs.ts'
import { setUpTsconfigs } from './steps/tsconfigs.ts'
import { writeTypesFirst } from './steps/types-first.ts'
import { readTextFile } from './text-file.ts'

const MANUAL = 'docs/hosts.md in the manual'

/** Finds the hosts of the project in a folder, and plans its whole set-up. */
export function planSetup(root: string): { setup: Setup; hosts: string[] } {
  assertProject(root)
  const setup = new Setup(root)
  const recipes = recipesFor(setup)
  if (recipes.length === 0) throw new Error(unknownProjectReason(setup))

  for (const recipe of recipes) recipe.apply(setup)
  styleNewConfigs(setup)
  setUpTsconfigs(setup)
  if (!recipes.some(({ takesNoPlugin }) => takesNoPlugin)) writeTypesFirst(setup)
  ignoreDeclarations(setup)

  for (const bundler of otherBundlersOf(setup)) setup.note(`init does not set up ${bundler}. See ${MANUAL}.`)
  if (!setup.has(PACKAGE_NAME)) setup.note(`Add ${PACKAGE_NAME} to the project's dependencies: the set-up needs it.`)
  return { setup, hosts: recipes.map(({ name }) => name) }
}

function recipesFor(setup: Setup): Recipe[] {
  const detected = RECIPES.filter((recipe) => recipe.detect(setup))
  const yieldsTo = (recipe: Recipe, other: Recipe) =>
    other.replaces?.includes(recipe.name) || recipe.onlyBeside?.includes(other.name) === false
  return detected.filter((recipe) => !detected.some((other) => other !== recipe && yieldsTo(recipe, other)))
}

function assertProject(root: string): void {
  const nearest = foldersUpFrom(root).find((folder) => existsSync(join(folder, 'package.json')))
  if (nearest !== root) {
    const remedy = nearest ? `Run init in ${nearest}.` : "Run init in your project's folder."
    throw new Error(`There is no package.json in ${root}. ${remedy}`)
  }
  try {
    const manifest = readJson(readTextFile(join(root, 'package.json'))?.text ?? '')
    if (typeof manifest !== 'object' || manifest === null) throw new UnsafeEdit('it is not an object')
  } catch (cause) {
    throw new Error(`Cannot use package.json: ${(cause as Error).message}.`, { cause })
  }
}

function unknownProjectReason(setup: Setup): string {
  if (setup.manifest.workspaces || setup.find('pnpm-workspace.yaml')) {
    return 'This is the root of a workspace. Run init in each package that imports schemas.'
  }
  const others = otherBundlersOf(setup)
  const found = others.length > 0 ? `init does not set up ${others.join(' or ')}` : 'Found no host that init knows'
  const known = RECIPES.map(({ name }) => name).join(', ')
  const forNode = others.length > 0 ? '' : ' For Node, write the entry file or a start script first.'
  return `${found}, so nothing was changed. It knows ${known}.${forNode} For others, see ${MANUAL}.`
}
