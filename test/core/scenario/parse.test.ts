import { expect, test } from 'vitest'
import { formatJson } from '../../../core/formats/json'
import { parseScenario } from '../../../core/scenario/parse'
import { CHIRP, monostatic, target } from '../../support/scenarios'

test('defaults are filled in', () => {
  const radar = { id: 'radar', type: 'radar', frequency: 1e9, waveform: 'chirp', peakPower: 1 }
  const platforms = [{ id: 'site', position: [0, 0, 0], sensors: [radar], target: {} }]
  expect(parseScenario({ version: 1, waveforms: [CHIRP], platforms, environment: { atmosphere: {} } })).toMatchObject({
    seed: 0,
    timing: { start: 0, frames: 1, frameInterval: 1 },
    environment: {
      propagationSpeed: 299_792_458,
      polarized: false,
      subbands: 1,
      atmosphere: {
        temperature: 15,
        dryAirPressure: 101_325,
        waterVapourDensity: 7.5,
        gasModel: 'p676-13',
        rainModel: 'uniform',
      },
    },
    waveforms: [{ direction: 'up', interval: 'symmetric' }],
    platforms: [
      {
        target: { signature: { type: 'constant', rcsDbsm: 10 }, fluctuation: 'none' },
        sensors: [
          {
            mountingLocation: [0, 0, 0],
            mountingAngles: [0, 0, 0],
            antenna: { type: 'isotropic', gainDbi: 0, polarization: 'V' },
            pulses: 1,
            transmitters: [],
            includeDirectPath: true,
            noise: true,
            noiseFigureDb: 0,
            window: { start: 0 },
            blanking: false,
          },
        ],
      },
    ],
  })
})

test('a checked scenario is written as a file that reads back the same', () => {
  const scenario = parseScenario(monostatic({ name: 'a [\n 1,\n 2] "b"' }))
  expect(parseScenario(JSON.parse(formatJson(scenario)))).toEqual(scenario)
})

const receiver = (id, transmitters) => ({
  id: `${id}-site`,
  position: [9, 0, 0],
  sensors: [{ id, type: 'receiver', transmitters }],
})
const ground = { ground: { reflectionCoefficient: [-1, 0] } }
const pattern = (changes) => ({
  id: 'jet',
  position: [1, 0, 0],
  target: { signature: { type: 'pattern', azimuth: [0, 90], elevation: [0], rcsDbsm: [[1, 2]], ...changes } },
})

test.each([
  [
    { radar: { peakpower: 1 } },
    'platforms[0].sensors[0].peakpower (in "radar"): unknown key; did you mean "peakPower"?',
  ],
  [{ enviroment: {} }, 'enviroment: unknown key; did you mean "environment"?'],
  [{ radar: { frequency: undefined } }, 'frequency (in "radar"): is missing, wanted a finite number'],
  [{ radar: { peakPower: -5 } }, 'peakPower (in "radar"): found -5, wanted more than 0'],
  [{ radar: { pulses: 1.5 } }, 'pulses (in "radar"): found 1.5, wanted a whole number'],
  [{ radar: { noise: 'yes' } }, 'noise (in "radar"): found "yes", wanted true or false'],
  [{ radar: { type: 'rader' } }, 'did you mean "radar"?'],
  [{ radar: { antenna: { type: 'gausian' } } }, 'did you mean "gaussian"?'],
  [{ radar: { waveform: 'chrip' } }, 'found "chrip", wanted the id of a waveform: "chirp"'],
  [{ radar: { id: 'my radar' } }, 'found "my radar", wanted 1 to 64 of A-Z'],
  [{ radar: { id: 'Truth' } }, 'found "Truth", which is reserved'],
  [{ radar: { id: 'SITE' } }, 'found "SITE", which platforms[0] has too'],
  [{ radar: { window: { duration: 10 } } }, 'found a window of 200000000 samples'],
  [{ waveform: { pulseWidth: 1e-3 } }, 'found a pulse of 1 ms, wanted at most the pulse interval, 1/prf = 200 µs'],
  [{ waveform: { pulseWidth: 1e-9 } }, 'wanted at least one sample, which is 50 ns'],
  [{ targets: [target('ship', [1, 2])] }, 'platforms[1].position (in "ship"): found a list of 2, wanted a list of'],
  [{ targets: [target('ship', [1, Number.NaN, 0])] }, 'position[1] (in "ship"): found NaN, wanted a finite number'],
  [{ targets: [{ id: 'ship' }] }, 'position (in "ship"): is missing'],
  [{ targets: [receiver('rx', ['tx'])] }, 'found "tx", wanted the id of a transmitter or radar: "radar"'],
  [
    { targets: [pattern({ azimuth: [90, 0] })] },
    'azimuth[1] (in "jet"): found 0 after 90, wanted values in rising order',
  ],
  [{ targets: [pattern({ rcsDbsm: [[1, 2, 3]] })] }, 'found a list of 3, wanted a list of 2, one for each azimuth'],
  [{ environment: ground, targets: [target('sub', [5, 0, -3])] }, '"sub" is below the ground: found z = -3 m'],
  [{ environment: { ground: { reflectionCoefficient: [1, 1] } } }, 'wanted at most 1'],
  [{ timing: { frames: 10_000_000 } }, 'the run is too large: found 1.28 TB'],
  [{ version: 2 }, 'the file is from a newer Radar Scenario Studio'],
])('%j is refused in plain words', (changes, message) => {
  expect(() => parseScenario(monostatic(changes))).toThrow(message)
})

test('two links may not share a file name', () => {
  const scenario = monostatic({ targets: [receiver('rx', ['radar'])] })
  scenario.platforms[0].sensors.push({ ...scenario.platforms[0].sensors[0], id: 'radar_to_rx' })
  expect(() => parseScenario(scenario)).toThrow('makes the link "radar_to_rx", which is the name of another link')
})

test.each([null, 7, 'text', []])('%j is not a scenario', (value) => {
  expect(() => parseScenario(value)).toThrow(/^the scenario: found .*, wanted an object$/)
})
