// Runs each JavaScript block of the library's pages. What a block prints must be the text after its arrows.
import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import * as library from '../../../core'

const AsyncFunction = (async () => {}).constructor
const read = (page) => readFileSync(new URL(`../../../docs/${page}`, import.meta.url), 'utf8')

const snippets = ['library.md', 'library-examples.md'].flatMap((page) =>
  [...read(page).matchAll(/^```js\r?\n(.*?)^```/gms)].map(({ 1: code, index, input }) => {
    const heading = input
      .slice(0, index)
      .match(/^#+ .*/gm)
      .at(-1)
    return [page, heading, code]
  }),
)

it.each(snippets)('%s: %s', async (_page, _heading, code) => {
  const printed = []
  const body = code.replace(/import (\{[^}]*\}) from 'radar-scenario-studio'/, 'const $1 = library')
  await new AsyncFunction('library', 'console', body)(library, { log: (...values) => printed.push(values.join(' ')) })
  expect(printed).toEqual([...code.matchAll(/\/\/ → (.*)/g)].map((match) => match[1]))
})

it('the page names every export', () => {
  const page = read('library.md')
  expect(Object.keys(library).filter((name) => !new RegExp(`\\b${name}\\b`).test(page))).toEqual([])
})
