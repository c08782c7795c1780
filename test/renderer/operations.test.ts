import fc from 'fast-check'
import { beforeEach, describe, expect, test } from 'vitest'
import { parseScenario } from '../../core/scenario/parse'
import { pathsAt } from '../../core/simulation/path-record'
import { scenarioWarnings } from '../../core/warnings'
import {
  anglesAimedAt,
  changeId,
  clip,
  duplicate,
  edit,
  emptyScenario,
  getErrors,
  getLink,
  getLinks,
  getPaths,
  getScenario,
  getSelection,
  insert,
  loadScenario,
  mountPreset,
  PRESETS,
  placePreset,
  planDeletion,
  readClipping,
  select,
  suggestedPlace,
} from '../../renderer/document'
import { bistatic, CHIRP, monostatic, target } from '../support/scenarios'

const platform = (id) => ({ kind: 'platform', id })
const sensor = (id) => ({ kind: 'sensor', id })
const WAVEFORM = { kind: 'waveform', id: 'chirp' }
const linkIds = () => getLinks().map(({ id }) => id)

function remove(...items) {
  const { recipe, consequences } = planDeletion(getScenario(), items)
  edit('Delete', recipe)
  expect(getErrors()).toEqual([])
  return consequences
}

beforeEach(() => loadScenario(parseScenario(bistatic())))

describe('changing an id', () => {
  test('is followed by references and by the selection', () => {
    select(sensor('tx'))
    changeId(sensor('tx'), 'beacon')
    changeId(WAVEFORM, 'sweep')
    expect(getErrors()).toEqual([])
    expect(linkIds()).toEqual(['beacon_to_rx'])
    expect(getSelection()).toEqual([sensor('beacon')])
  })

  test.each([
    ['SHIP', 'taken'],
    ['truth', 'reserved'],
    ['a b', 'wanted 1 to 64'],
  ])('to "%s" is refused', (id, reason) => {
    expect(() => changeId(sensor('tx'), id)).toThrow(reason)
  })
})

describe('deleting', () => {
  test('a platform names its sensors and those that heard them', () => {
    expect(remove(platform('west'))).toEqual([
      'The transmitter “tx” goes with its platform.',
      '“rx” will no longer hear “tx”.',
    ])
    expect(getScenario().platforms[0].sensors[0].transmitters).toEqual([])
  })

  test('a target leaves the other platforms as they were', () => {
    const [west, east, , jet] = getScenario().platforms
    expect(remove(platform('ship'))).toEqual([])
    expect(getScenario().platforms.map((kept, index) => kept === [west, east, jet][index])).toEqual([true, true, true])
  })

  test('a waveform moves its senders to another, or takes them with it', () => {
    loadScenario(parseScenario(bistatic({ waveforms: [CHIRP, { ...CHIRP, id: 'spare' }] })))
    expect(remove(WAVEFORM)).toEqual(['The transmitter “tx” will send “spare” instead.'])
    expect(remove({ kind: 'waveform', id: 'spare' })[0]).toContain('goes too')
    expect(getScenario().platforms[0].sensors).toEqual([])
  })

  test('all waypoints but one leaves the platform there', () => {
    remove({ kind: 'waypoint', id: 'jet', index: 0 }, { kind: 'waypoint', id: 'jet', index: 2 })
    expect(getScenario().platforms[3]).toMatchObject({ position: [1000, 6000, 1000] })
  })
})

describe('copies', () => {
  test('of a pair hear each other, and share the waveform', () => {
    duplicate([platform('west'), platform('east')])
    expect(linkIds()).toEqual(['tx_to_rx', 'tx-2_to_rx-2'])
    expect(getScenario().waveforms).toHaveLength(1)
    expect(getSelection()).toEqual([platform('west-2'), platform('east-2')])
  })

  test('of a sensor stay on its platform', () => {
    duplicate([sensor('rx')])
    expect(getScenario().platforms[1].sensors.map(({ id }) => id)).toEqual(['rx', 'rx-2'])
  })

  test('bring their waveform to another scenario, beside one of the same id', () => {
    const text = JSON.stringify(clip(getScenario(), [platform('west')]))
    loadScenario(parseScenario(monostatic({ waveform: { prf: 1000 } })))
    insert('Paste', readClipping(text), [])
    expect(getScenario().waveforms.map(({ id, prf }) => [id, prf])).toEqual([
      ['chirp', 1000],
      ['chirp-2', 5000],
    ])
    expect(getScenario().platforms[2].sensors[0].waveform).toBe('chirp-2')
  })

  test('of other text are refused with the reason', () => {
    expect(() => readClipping('hello')).toThrow('holds no platform')
    expect(() => readClipping('{ "platforms": [{ "id": "a" }] }')).toThrow('position')
  })
})

describe('presets', () => {
  const place = (preset) => placePreset(preset, suggestedPlace(preset, getLink(), 0))

  test('all go into one scenario with no error', () => {
    for (const preset of Object.keys(PRESETS)) place(preset)
    mountPreset('marine', getScenario().platforms[2])
    expect(getErrors()).toEqual([])
    expect(getScenario().platforms).toHaveLength(4 + Object.keys(PRESETS).length)
  })

  test.each([
    [['surveillance'], 'airliner'],
    [['marine'], 'ship'],
    [['automotive'], 'car'],
    [['receiver', 'transmitter'], 'drone'],
  ])('%j sees a suggested %s', (sensors, body) => {
    loadScenario(emptyScenario())
    for (const preset of [...sensors, body]) place(preset)
    expect(getPaths().at(-1)).toMatchObject({ target: body, receivedPowerDbw: expect.any(Number) })
    // Doppler may fold; the target must still be in the beam and the window.
    expect(scenarioWarnings(getScenario()).filter(({ path }) => path.at(-1) !== 'prf')).toEqual([])
  })
})

test('aiming puts the target on the boresight, however the platform is turned', () => {
  const triple = (limit) => fc.tuple(...Array(3).fill(fc.integer({ min: -limit, max: limit })))
  fc.assert(
    fc.property(triple(180), triple(5), triple(3000), (orientation, mountingLocation, [x, y, z]) => {
      const input = monostatic({
        radar: { mountingLocation, mountingAngles: [0, 0, 25] },
        targets: [target('t', [x + 4000, y, z], [10, 0, 0])],
      })
      input.platforms[0].orientation = orientation
      const scenario = parseScenario(input)
      const [site, aimedAt] = scenario.platforms
      site.sensors[0].mountingAngles = anglesAimedAt(site, site.sensors[0], aimedAt, 7)
      expect(Math.hypot(...pathsAt(scenario, 7)[0].angleOfDeparture)).toBeLessThan(1e-4)
    }),
  )
})
