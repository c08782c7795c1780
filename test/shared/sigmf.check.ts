// SigMF exports against the specification's own schemas, which are among the samples.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import Ajv from 'ajv/dist/2020'
import { expect, test } from 'vitest'
import { EXAMPLES } from '../../resources/examples'
import { radarStudio } from '../support/command'
import { monostatic } from '../support/scenarios'
import { scratch } from '../support/scratch'

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'))
const ajv = new Ajv({ strict: false, unicodeRegExp: false, logger: false })
const SCHEMAS = {
  meta: ajv.compile(readJson(process.env.SAMPLES, 'sigmf-schema.json')),
  collection: ajv.compile(readJson(process.env.SAMPLES, 'sigmf-collection-schema.json')),
}

/**
 * The collection schema still lists streams as [name, hash], though the specification's text, in that same
 * file, wants objects, and SigMF's own Python library reads only those. So they are checked in that form.
 */
function withStreamsAsPairs({ collection }) {
  const streams = collection['core:streams'].map(({ name, hash }) => [name, hash])
  return { collection: { ...collection, 'core:streams': streams } }
}

const CASES = {
  ...Object.fromEntries(
    Object.entries(EXAMPLES).map(([name, example]) => [name, { ...example, timing: { frames: 2 } }]),
  ),
  'a place on the Earth': monostatic({ origin: { latitude: -33.9, longitude: 151.2 } }),
  'a carrier past 1 THz': monostatic({ radar: { frequency: 200e12 } }),
  'no target': monostatic({ targets: [] }),
}

test.each(Object.entries(CASES))('%s passes the schemas', async (_, scenario) => {
  const { path, write, database } = scratch()
  await radarStudio(
    'run',
    write('scenario.json', scenario),
    '--db',
    database,
    '--out',
    path('out'),
    '--format',
    'sigmf',
  )
  const names = readdirSync(path('out')).filter((name) => /\.sigmf-(meta|collection)$/.test(name))
  expect(names.length).toBeGreaterThan(0)
  for (const name of names) {
    const validate = SCHEMAS[name.split('.sigmf-')[1]]
    const content = readJson(path('out'), name)
    validate(content.collection ? withStreamsAsPairs(content) : content)
    expect(validate.errors, name).toBeNull()
  }
})
