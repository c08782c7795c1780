import { readFileSync } from 'node:fs'
import Ajv from 'ajv'
import { expect, test } from 'vitest'
import { formatJson } from '../../../core/formats/json'
import { ScenarioFile } from '../../../core/scenario/file'
import { EXAMPLES } from '../../../resources/examples'
import { monostatic } from '../../support/scenarios'
import { scenarioJsonSchema } from './json-schema'

const schema = scenarioJsonSchema()
const isValid = new Ajv({ allowUnionTypes: true, strictTuples: false }).compile(schema)
const manual = readFileSync('docs/scenario.md', 'utf8')

// After a change to the schema, `npx vitest run json-schema --update` writes the file again.
test('the published JSON Schema is up to date', async () => {
  await expect(formatJson(schema)).toMatchFileSnapshot('../../../resources/scenario.schema.json')
})

test('it takes every example and a quantity, and refuses a wrong key or value', () => {
  expect(Object.keys(EXAMPLES).filter((name) => !isValid(EXAMPLES[name]))).toEqual([])
  expect(isValid(monostatic({ radar: { frequency: '10 GHz', mountingLocation: ['3 ft', 0, 0] } }))).toBe(true)
  expect(isValid(monostatic({ radar: { frequncy: 1 } }))).toBe(false)
  expect(isValid(monostatic({ radar: { peakPower: -1 } }))).toBe(false)
})

test('the manual names every field and every choice', () => {
  const words = new Set()
  JSON.stringify(schema, (key, node) => {
    const named = key === 'properties' ? Object.keys(node) : key === 'enum' || key === 'const' ? [node].flat() : []
    for (const word of named) if (typeof word === 'string') words.add(word)
    return node
  })
  expect(words.size).toBeGreaterThan(100)
  expect([...words].filter((word) => !manual.includes(`\`${word}\``) && !manual.includes(`\`${word}?\``))).toEqual([])
})

test("the manual's scenario is valid", () => {
  const [, text] = manual.match(/```json\n(.*?)```/s)
  expect(new ScenarioFile('manual', text).scenario().platforms[0].sensors[0]).toMatchObject({
    frequency: 10e9,
    peakPower: 5000,
  })
})
