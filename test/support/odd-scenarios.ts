// Scenarios that `check` accepts: degenerate ones by name, and seeded random ones with every kind of part.
import { readFileSync } from 'node:fs'
import { deriveKey, seedKey, uniform } from '../../core/math/random'
import { CANCELLERS, CFAR_METHODS, TRAININGS } from '../../core/processing/settings'
import { WINDOWS } from '../../core/processing/windows'
import { ScenarioFile } from '../../core/scenario/file'
import { linksOf, pathsPerLink, runBytes } from '../../core/scenario/links'
import { parseScenario } from '../../core/scenario/parse'
import { clutterSettingOf } from '../../core/simulation/clutter/setting'
import { pulseLength } from '../../core/waveforms/pulse'
import { bistatic, monostatic, target } from './scenarios'

const radar = { noise: true, antenna: { type: 'gaussian', beamwidth: [20, 20], array: { columns: 2 } } }
const overhead = [target('above', [0, 0, 1000])]
const [west, east] = bistatic().platforms
const through = (...places) => [
  { id: 'flyer', banks: true, target: {}, waypoints: places.map((position, time) => ({ time, position })) },
]

export const DEGENERATE = {
  'a target on the radar': monostatic({ radar, targets: [target('here', [0, 0, 0], [10, 0, 0])] }),
  'a target straight overhead': monostatic({ radar, targets: overhead, environment: { polarized: true } }),
  'a mount pitched straight up': monostatic({ radar: { ...radar, mountingAngles: [30, -90, 0] }, targets: overhead }),
  'a mount pitched straight down': monostatic({ radar: { ...radar, mountingAngles: [0, 90, 0] }, targets: overhead }),
  'a target on the baseline': bistatic({ platforms: [west, east, target('between', [0, 0, 0], [0, 50, 0])] }),
  'a transmitter on its receiver': bistatic({
    platforms: [west, { ...east, position: west.position }, target('here', west.position)],
  }),
  'everything on the ground': monostatic({
    radar,
    targets: [target('here', [0, 0, 0]), target('there', [3000, 0, 0])],
    environment: { polarized: true, ground: { relativePermittivity: 1 } },
  }),
  'waypoints that stand still': monostatic({ radar, targets: through([900, 0, 9], [900, 0, 9], [900, 0, 9]) }),
  'waypoints that go straight up': monostatic({ radar, targets: through([0, 0, 0], [0, 0, 50], [0, 0, 200]) }),
}

const EVERYTHING = new ScenarioFile(
  'scenario.jsonc',
  readFileSync(new URL('../fixtures/version-1/scenario.jsonc', import.meta.url)),
).scenario()
const SENSORS = EVERYTHING.platforms.flatMap(({ sensors }) => sensors)
const ANTENNAS = SENSORS.flatMap(({ antenna, receiveAntenna }) => [antenna, receiveAntenna ?? []].flat())
const SIGNATURES = EVERYTHING.platforms.flatMap(({ target }) => target?.signature ?? [])

/** Few, so that things often coincide, line up, or stand over one another. */
const PLACES = [0, 0, 1000, 2000].flatMap((x) => [0, 0, 1000].map((z) => [x, 0, z])).concat([[900, 1700, 40]])
/** Under all of those places. */
const HOLLOW = {
  west: -500,
  south: -500,
  spacing: [1000, 1500],
  heights: [
    [0, -30, -5],
    [-80, 0, -200],
  ],
}
const CLUTTER = [
  { land: { gammaDb: -15, windSpeed: 5, shape: 2 } },
  { sea: { seaState: 3 } },
  { rain: { velocity: [5, 0, -4] } },
]
const ANGLES = [0, 0, 90, -90, 180, 33]
const SIZES = [0, 5e-324, 1e-300, 1e-30, 1e-12, 1e-6, 1e-3, 0.5, 1, 2, 3, 90, 180, 200, 360, 1000, 1e4, 1e6, 3e8, 1e9]
const EXTREMES = [...SIZES, 1e10, 1e12, 1e15, 1e16, 1e30, 1e300, Number.MAX_VALUE].flatMap((size) => [size, -size])

function dice(seed) {
  let throws = 0
  const pick = (choices) => choices[Math.floor(uniform(deriveKey(seedKey(seed), throws++)) * choices.length)]
  return { pick, maybe: (value) => pick([value, undefined]), flip: () => pick([true, false]) }
}

function degenerateScenario({ pick, maybe, flip }) {
  const angles = () => [pick(ANGLES), pick(ANGLES), pick(ANGLES)]
  const motion = () => ({
    orientation: maybe(angles()),
    ...pick([
      { position: pick(PLACES) },
      {
        position: pick(PLACES),
        velocity: pick([
          [100, 0, 0],
          [0, 0, 50],
          [-1000, 0, 0],
        ]),
      },
      { waypoints: [0, 1, 2].map((time) => ({ time, position: pick(PLACES) })), banks: flip() },
    ]),
  })
  const antenna = () => ({
    ...pick(ANTENNAS),
    polarization: pick(['V', 'H', 'RHCP', 'LHCP']),
    array: maybe({ columns: pick([1, 3]), rows: pick([1, 2]), spacing: maybe([0.05, 0.05]), steer: [pick(ANGLES), 0] }),
  })
  const mount = () => ({
    mountingLocation: pick([
      [0, 0, 0],
      [0, 0, 0],
      [1, 0, 0],
    ]),
    mountingAngles: pick([[0, 0, 0], angles()]),
    antenna: antenna(),
    scan: pick([undefined, maybe({ rate: 30, sector: maybe([pick(ANGLES), pick(ANGLES)]) })]),
  })
  const waveforms = [pick(EVERYTHING.waveforms), EVERYTHING.waveforms[2]].map((each, i) => ({ ...each, id: `w${i}` }))
  const sending = () => ({ frequency: 3e9, waveform: pick(waveforms).id, peakPower: 1e4, pulses: pick([1, 2, 3, 16]) })
  const hearing = () => ({
    noise: flip(),
    noiseFigureDb: 3,
    includeDirectPath: flip(),
    window: { start: pick([0, 0, 5e-6, -5e-6]), duration: maybe(pick([1e-6, 30e-6, 120e-6])) },
  })
  const reflecting = () => ({
    signature: pick(SIGNATURES),
    fluctuation: pick(['none', 'none', 'swerling1', 'swerling4']),
  })
  const both = { id: 'radar', type: 'radar', ...mount(), ...sending(), ...hearing(), blanking: flip() }
  const receiver = { id: 'rx', type: 'receiver', ...mount(), ...hearing(), transmitters: ['tx'] }
  const transmitter = { id: 'tx', type: 'transmitter', ...mount(), ...sending() }
  const sensors = pick([[both], [transmitter, receiver], [transmitter, { ...both, transmitters: ['tx'] }]])
  const { environment } = EVERYTHING
  return {
    version: 1,
    timing: { start: pick([0, 0, 1, 2]), frames: pick([1, 2]), frameInterval: 1 },
    environment: {
      ...pick([
        {},
        {},
        { earth: {} },
        { earth: {}, clutter: pick(CLUTTER) },
        { earth: {}, terrain: HOLLOW, clutter: Object.assign({}, ...CLUTTER) },
        { earth: { kFactor: 1, radius: 6.4e6 }, terrain: HOLLOW },
      ]),
      polarized: flip(),
      subbands: pick([1, 1, 3]),
      ground: maybe(pick([environment.ground, { reflectionCoefficient: [-1, 0], roughness: 0.1 }, { seaState: 3 }])),
      atmosphere: maybe({
        ...environment.atmosphere,
        ...maybe({ gasModel: 'p676-13', rainModel: 'uniform', profile: 'standard', rainTop: 500 }),
      }),
    },
    waveforms,
    platforms: [
      ...sensors.map((sensor, i) => ({
        id: `site${i}`,
        ...motion(),
        sensors: [sensor],
        target: pick([undefined, maybe(reflecting())]),
      })),
      // A crowd takes the engine's other routes.
      ...Array.from({ length: pick([0, 1, 1, 2, 2, 2, 2, 2, 2, 40]) }, (_, i) => ({
        id: `t${i}`,
        ...motion(),
        target: reflecting(),
      })),
    ],
  }
}

/** The object and key of every number in `node`, by the name of its field. */
function numbersOf(node, name, found = new Map()) {
  for (const [key, value] of Object.entries(node)) {
    const field = Array.isArray(node) ? name : key
    if (typeof value === 'number') found.set(field, [...(found.get(field) ?? []), [node, key]])
    else if (typeof value === 'object') numbersOf(value, field, found)
  }
  return found
}

function isQuickToRun(input) {
  try {
    const scenario = parseScenario(input)
    const isShort = (waveform) => pulseLength(waveform) <= 5000
    const { environment, timing, waveforms } = scenario
    const isBrief = timing.frames <= 3 && environment.subbands <= 3
    const links = linksOf(scenario)
    const hasFewPaths = links.every(({ layout }) => layout.pulses * pathsPerLink(scenario) <= 1e5)
    // Clutter is cut as finely as the narrowest beam needs.
    const hasWideBeams = links.every(
      (link) =>
        clutterSettingOf(scenario, link)?.beams.every(({ azimuth, elevation }) => Math.min(azimuth, elevation) > 0.1) ??
        true,
    )
    return isBrief && hasWideBeams && hasFewPaths && runBytes(links) <= 3e5 && waveforms.every(isShort)
  } catch {
    return false
  }
}

/** `extremes` numbers are changed. `changes` says which. */
export function oddScenario(seed, extremes) {
  const thrown = dice(seed)
  let drawn = degenerateScenario(thrown)
  while (!isQuickToRun(drawn)) drawn = degenerateScenario(thrown)
  const scenario = JSON.parse(JSON.stringify(parseScenario(drawn)))
  const numbers = [...numbersOf(scenario)]
  const changes = []
  while (changes.length < extremes) {
    const [field, places] = thrown.pick(numbers)
    const [owner, key] = thrown.pick(places)
    const before = owner[key]
    const isTaken = Array.from({ length: 8 }).some(() => {
      owner[key] = thrown.pick(EXTREMES)
      return isQuickToRun(scenario)
    })
    if (isTaken) changes.push(`${field} = ${owner[key]}`)
    else owner[key] = before
  }
  const { pick, maybe, flip } = thrown
  const processing = pick([
    {},
    {
      cfar: pick(CFAR_METHODS),
      canceller: maybe(pick(CANCELLERS)),
      rangeWindow: pick(WINDOWS),
      dopplerWindow: pick(WINDOWS),
      pfa: pick([1e-30, 1e-6, 0.5]),
      cancelDirectPath: flip(),
      channel: maybe(0),
      training: pick(TRAININGS),
      trainingCells: maybe(pick([4, 32])),
    },
  ])
  if ((processing.canceller ?? 'none') !== 'none') processing.notch = maybe(pick(['clutter', 1e9, -123]))
  return { scenario: parseScenario(scenario), processing, changes }
}
