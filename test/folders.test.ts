// Folders depend one way. See "Folders" in docs/architecture.md.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { posix } from 'node:path'
import { expect, test } from 'vitest'

const root = new URL('../', import.meta.url)
const isFolder = (path) => statSync(new URL(path, root), { throwIfNoEntry: false })?.isDirectory()

/** Every relative import of the source, types included, with both ends as lists of folders. */
const imports = ['core', 'main', 'renderer']
  .flatMap((top) => readdirSync(new URL(top, root), { recursive: true }).map((file) => `${top}/${file}`))
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.tsx?$/.test(file))
  .flatMap((file) =>
    [...readFileSync(new URL(file, root), 'utf8').matchAll(/(?:from |import\(|import )'(\.[^']*)'/g)].map(
      ([, name]) => {
        const path = posix.join(posix.dirname(file), name)
        return {
          file,
          from: posix.dirname(file).split('/'),
          to: (isFolder(path) ? path : posix.dirname(path)).split('/'),
        }
      },
    ),
  )

/** For each folder, the folders beside it that it imports, and a file that does. What lies inside a folder is part of it. */
const uses = new Map()
for (const { file, from, to } of imports) {
  const level = from.findIndex((name, i) => name !== to[i])
  if (level < 0 || level >= to.length) continue
  const [user, used] = [from, to].map((folders) => folders.slice(0, level + 1).join('/'))
  uses.set(user, new Map(uses.get(user)).set(used, file))
}

/** The files through which `start` comes to import `goal`, or undefined if it does not. */
function routeTo(goal, start, seen = new Set()) {
  for (const [next, file] of uses.get(start) ?? []) {
    const rest = next === goal ? [] : !seen.has(next) && routeTo(goal, next, seen.add(next))
    if (rest) return [`${file} imports ${next}`, ...rest]
  }
  return undefined
}

test('no folders import each other, directly or through others', () => {
  expect(routeTo('core/math', 'core/library')).toBeDefined()
  expect([...uses.keys()].flatMap((folder) => routeTo(folder, folder) ?? [])).toEqual([])
})

test('processing imports nothing that knows a scenario or its paths', () => {
  for (const folder of ['core/scenario', 'core/simulation', 'core/scoring', 'core/targets']) {
    expect(routeTo(folder, 'core/processing')).toBeUndefined()
  }
})
