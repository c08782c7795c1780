// One version of the engine gives one output. A change to the output needs a new version: see ../fixtures/README.md.
import { readFileSync, writeFileSync } from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { detect, simulate } from '../../core'
import { ScenarioFile } from '../../core/scenario/file'
import { linksOf } from '../../core/scenario/links'
import { truthRows } from '../../core/simulation/truth-rows'
import { version } from '../../package.json'

const PIN = new URL('../fixtures/engine-output.json', import.meta.url)
const ADVICE = `differs from what engine ${version} gave. If that is meant, raise the version and pin again`
const PROJECTIONS = 8
/** Processors differ in the last bits of sines and logarithms. This is −100 dB of a link's amplitude. */
const TOLERANCE = 1e-5

const text = readFileSync(new URL('../fixtures/version-1/scenario.jsonc', import.meta.url))
const scenario = new ScenarioFile('scenario.jsonc', text).scenario()
const rounded = (value) => (typeof value === 'number' ? Number(value.toPrecision(9)) : value)

/** The root of the energy, then sums under chirps of different rates, which a change to any sample moves. */
function fingerprint(iq) {
  const size = Math.sqrt(iq.reduce((sum, value) => sum + value ** 2, 0))
  const along = (k) => iq.reduce((sum, value, n) => sum + value * Math.cos((k + Math.SQRT2) * n * n), 0) / size
  return [size, ...Array.from({ length: PROJECTIONS }, (_, k) => along(k))].map(rounded)
}

async function output() {
  const detections = await detect(scenario)
  const returns = await simulate(scenario)
  const cellOf = (cell) => (cell === '' || Number.isNaN(Number(cell)) ? cell : rounded(Number(cell)))
  const entries = linksOf(scenario).map((link, i) => [
    link.id,
    {
      iq: fingerprint(returns[i].iq).join(' '),
      truth: truthRows(scenario, link, 1)
        .trim()
        .split('\n')
        .map((row) => row.split(',').map(cellOf).join(' ')),
      detections: detections
        .filter((found) => found.link === link.id)
        .map(({ frame, target, route, range, dopplerShift, snrDb }) =>
          [frame, target, route, range, dopplerShift, snrDb].map(rounded).join(' '),
        ),
    },
  ])
  return { engineVersion: version, links: Object.fromEntries(entries) }
}

/** Words must be equal, and numbers within `tolerance` of the greater of their size and `floor`. */
function expectLine(found, pinned, tolerance, floor, what) {
  const words = pinned.split(' ')
  const isSame = (word, i) =>
    word === words[i] || Math.abs(word - words[i]) <= tolerance * Math.max(Math.abs(words[i]), floor(i))
  const snapped = found.split(' ').map((word, i) => (isSame(word, i) ? words[i] : word))
  expect(snapped.join(' '), `${what} ${ADVICE}`).toBe(pinned)
}

let now = {}
let pinned = {}
beforeAll(async () => {
  now = await output()
  pinned = JSON.parse(readFileSync(PIN, 'utf8'))
  if (!process.env.PIN || pinned.engineVersion === version) return
  writeFileSync(PIN, `${JSON.stringify(now, null, 1)}\n`)
  pinned = now
})

test('the pinned output is of this version', () => {
  expect(pinned.engineVersion, 'pin the new version: PIN=1 npx vitest run engine-version').toBe(version)
  expect(Object.keys(now.links)).toEqual(Object.keys(pinned.links))
})

test.each(linksOf(scenario).map(({ id }) => id))('%s gives the pinned I/Q, truth and detections', (id) => {
  const [found, wanted] = [now.links[id], pinned.links[id]]
  expectLine(found.iq, wanted.iq, TOLERANCE, (i) => (i === 0 ? 0 : 1), 'The I/Q')
  for (const [part, tolerance] of [
    ['truth', 1e-7],
    ['detections', 1e-3],
  ]) {
    expect(found[part].length, `The count of ${part} ${ADVICE}`).toBe(wanted[part].length)
    for (const [i, line] of wanted[part].entries()) {
      expectLine(found[part][i], line, tolerance, () => (part === 'truth' ? 1e-5 : 10), `A line of ${part}`)
    }
  }
})
