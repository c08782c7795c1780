import { expect, it } from 'vitest'
import {
  BackscatterTarget,
  bistaticFreeSpacePath,
  collect,
  deinterleave,
  fogLoss,
  freeSpaceLoss,
  freeSpacePath,
  gasLoss,
  generatePulse,
  InputError,
  pulseTrain,
  radarSnrDb,
  radiate,
  rainLoss,
  rangeAngle,
  receivePaths,
  shapeSpectrum,
  TwoRayChannel,
  twoRayRangeAngle,
  WidebandLosChannel,
} from '../../../core'
import { at, fieldAlong, tone } from './tools'

const x = tone(4)
const field = fieldAlong([0, 1, 0], x)
const spoilt = { re: [0, 1, Number.NaN, 0], im: [0, 0, 0, 0] }
const [here, there] = [at(0, 0, 1), at(9, 0, 1)]
const waveform = { type: 'rectangular', sampleRate: 1e6, prf: 1e4, pulseWidth: 1e-5 }
const pathTo = (target, options = undefined) => freeSpacePath(1e9, here, { ...there, ...target }, options)
const twoRay = (options = undefined) => new TwoRayChannel(options)
const wideband = (options = undefined) => new WidebandLosChannel(options)
const target = (options = undefined) => new BackscatterTarget(options)
const flat = [0, 0, 0, 0]

it.each([
  ['frequency: found NaN', () => freeSpacePath(Number.NaN, here, there)],
  ['frequency: found -1', () => bistaticFreeSpacePath(-1, here, there)],
  ['radar.position: is missing', () => freeSpacePath(1e9, {}, there)],
  ['receiver: found a list of 3, wanted a pose', () => bistaticFreeSpacePath(1e9, here, [1, 2, 3])],
  ['targets: is missing', () => freeSpacePath(1e9, here)],
  ['targets[1].position[1]: found NaN', () => freeSpacePath(1e9, here, [there, at(1, Number.NaN)])],
  ['targets.velocity: found a list of 2', () => pathTo({ velocity: [1, 2] })],
  ['targets.velocty: unknown key; did you mean "velocity"?', () => pathTo({ velocty: [1, 2, 3] })],
  ['radar.Position: unknown key; did you mean "position"?', () => freeSpacePath(1e9, { Position: [0, 0, 0] }, there)],
  ['targets.orientation.quaternion: found a length of 0', () => pathTo({ orientation: { quaternion: flat } })],
  [
    'targets.orientation.matrix: found a reflection',
    () =>
      pathTo({
        orientation: {
          matrix: [
            [1, 0, 0],
            [0, 1, 0],
            [0, 0, -1],
          ],
        },
      }),
  ],
  ['targets.signature.radius: found -1', () => pathTo({ signature: { type: 'sphere', radius: -1 } })],
  [
    'options.mountingAngle: unknown key; did you mean "mountingAngles"?',
    () => pathTo({}, { mountingAngle: [0, 0, 0] }),
  ],
  ['options.propagationSpeed: found 0', () => pathTo({}, { propagationSpeed: 0 })],
  [
    'axes: found axes that are not orthonormal',
    () =>
      rangeAngle(
        [1, 0, 0],
        [0, 0, 0],
        [
          [1, 0, 0],
          [1, 0, 0],
          [0, 0, 1],
        ],
      ),
  ],
  ['from: found z = -1, which is below the ground', () => twoRayRangeAngle([1, 0, 0], [0, 0, -1])],
  ['range: found -1', () => freeSpaceLoss(-1, 1e9)],
  ['options.gasModel: found "p676-12"', () => gasLoss(1, 1e9, { gasModel: 'p676-12' })],
  ['options.liquidWaterDensity: is missing', () => fogLoss(1, 1e9, { temperature: 5 })],
  ['options.rainRate: found -2', () => rainLoss(1, 1e9, { rainRate: -2 })],
  ['options.subbands: found 2.5', () => wideband({ subbands: 2.5 })],
  ['options.frequency: found 1 kHz, wanted over half the sampleRate', () => wideband({ frequency: 1e3 })],
  ['options.maximumDistance: found 0', () => wideband({ maximumDistance: 0 })],
  [
    'options.atmosphere.rainrate: unknown key; did you mean "rainRate"?',
    () => wideband({ atmosphere: { rainrate: 1 } }),
  ],
  ['signals[0].re[2]: found NaN', () => wideband().step([spoilt], here, there)],
  ['signals[0].im: found a length of 3, wanted 4', () => wideband().step([{ re: flat, im: [0, 0, 0] }], here, there)],
  ['signals[1]: found a length of 5, wanted 4', () => wideband().step([x, tone(5)], here, [there, there])],
  ['signals: found 2, wanted 1, or 3', () => wideband().step([x, x], here, [there, there, there])],
  ['sources and destinations: found 2 and 2', () => wideband().step([x, x], [here, here], [there, there])],
  ['destinations: found an empty list', () => wideband().step([x], here, [])],
  ['options.twoWay: unknown key', () => twoRay({ twoWay: true })],
  [
    'options.groundReflectionCoefficient: found a magnitude of 1.1',
    () => twoRay({ groundReflectionCoefficient: -1.1 }),
  ],
  [
    'options.groundReflectionCoefficient[1]: found a magnitude of 5',
    () => twoRay({ groundReflectionCoefficient: [1, { re: 3, im: 4 }] }),
  ],
  [
    'options.groundReflectionCoefficient: found 2, wanted 1',
    () => twoRay({ groundReflectionCoefficient: [1, 1] }).step([x], here, there),
  ],
  ['options.groundRelativePermittivity: found 0', () => twoRay({ groundRelativePermittivity: 0 })],
  ['options.maximumInputSamples: found 0', () => twoRay({ maximumInputSamples: 0 })],
  ['signals: found 3, wanted 1 (one for each channel) or 2', () => twoRay().step([x, x, x], here, there)],
  [
    'destinations[1].position: found z = -2, which is below the ground',
    () => twoRay().step([x, x], here, [there, at(1, 1, -2)]),
  ],
  ['fields[0].z: found a length of 1', () => twoRay().stepPolarized([{ ...field, z: tone(1) }], here, there)],
  ['options.azimuth[2]: found 5 after 10, wanted values in rising order', () => target({ azimuth: [0, 10, 5] })],
  ['options.elevation[1]: found 0 after 0', () => target({ elevation: [0, 0] })],
  ['options.rcs[0][1]: found -1', () => target({ azimuth: [0, 1], rcs: [[1, -1]] })],
  [
    'options.rcs[0]: found a list of 3, wanted a list of 2, one for each azimuth',
    () => target({ azimuth: [0, 1], rcs: [[1, 1, 1]] }),
  ],
  [
    'options.rcs: found a list of 1, wanted a list of 2, one for each elevation',
    () => target({ azimuth: [0], elevation: [0, 1], rcs: [[1]] }),
  ],
  ['options.shv.imag: unknown key', () => target({ shv: { re: 1, imag: 1 } })],
  [
    'options.shh: found 2, wanted 1, or 3',
    () => target({ azimuth: [0], shh: { re: [[1], [1]], im: 0 }, svv: { re: [[1], [1], [1]], im: 0 } }),
  ],
  ['options.seed: found 4294967296', () => target({ seed: 2 ** 32 })],
  ['options.fluctuation: found "Swerling1"', () => target({ fluctuation: 'Swerling1' })],
  ['angles: found 1, wanted 2', () => target().reflect([x, x], [[0, 0]])],
  ['angles[0][1]: found 91', () => target().reflect([x], [[0, 91]])],
  [
    'signals: found 1, wanted 2: one for each pattern',
    () => target({ azimuth: [0], rcs: [[1], [2]] }).reflect([x], [[0, 0]]),
  ],
  ['options: found true, wanted an object', () => target().reflect([x], [[0, 0]], true)],
  ['axes: found 0, wanted 1', () => target().reflectPolarized([field], [[0, 0]], [])],
  ['desiredDb: found a list of 2, wanted a list of at least 3', () => shapeSpectrum([0, 0], tone(2))],
  ['desiredDb[1]: found NaN', () => shapeSpectrum([0, Number.NaN, 0, 0], x)],
  ['desiredDb: found no power', () => shapeSpectrum(flat.map(Math.log), x)],
  [
    'desiredDb.lower[3]: found 1, wanted at most the upper bound',
    () => shapeSpectrum({ lower: [0, 0, 0, 1], upper: flat }, x),
  ],
  ['desiredDb.upper: found a length of 3', () => shapeSpectrum({ lower: flat, upper: [0, 0, 0] }, x)],
  ['initial: found a length of 5, wanted 4', () => shapeSpectrum(flat, tone(5))],
  ['options.magnitude: found a length of 1', () => shapeSpectrum(flat, x, { magnitude: [1] })],
  ['options.magnitude[0]: found -1', () => shapeSpectrum(flat, x, { magnitude: [-1, 1, 1, 1] })],
  ['options.range: found "centred"', () => shapeSpectrum(flat, x, { range: 'centred' })],
  ['options.maxIterations: found 0', () => shapeSpectrum(flat, x, { maxIterations: 0 })],
  ['waveform.pulseWidth: found a pulse of 1 ms', () => generatePulse({ ...waveform, pulseWidth: 1e-3 })],
  ['options.maximumDistance: found NaN, wanted a finite number', () => twoRay({ maximumDistance: Number.NaN })],
  ['desiredDb[0]: found Infinity, wanted at most', () => shapeSpectrum([Number.POSITIVE_INFINITY, 0, 0, 0], x)],
  ['options.shh.im: found 2, wanted as many', () => target({ azimuth: [0], shh: { re: [[1]], im: [[0], [0]] } })],
  ['iq: found a length of 3', () => deinterleave([1, 2, 3])],
  ['pulses: found a train of', () => pulseTrain(waveform, 1e9)],
  ['options.antenna.beamwidth: is missing', () => radiate(x, [0, 0], { antenna: { type: 'sinc' } })],
  ['angles: found 1, wanted 2', () => collect([field, field], [0, 0])],
  ['paths[0].pathLength: is missing', () => receivePaths([{}], { frequency: 1e9, waveform })],
  ['options.window: found 0 samples', () => receivePaths([], { frequency: 1e9, waveform, window: { duration: 1e-9 } })],
  ['options.peakPower: is missing', () => radarSnrDb({ frequency: 1e9, range: 1, pulseWidth: 1 })],
])('%s', (start, call) => {
  expect(call).toThrow(InputError)
  expect(call).toThrow(new RegExp(`^${start.replace(/[[\]().?]/g, '\\$&')}`))
})

it('never writes to its arguments, nor keeps hold of them', () => {
  const given = {
    signal: tone(40, 0.1),
    field: fieldAlong([1, 2, 3], tone(40)),
    rcs: [[1, 2]],
    levels: new Float64Array(40),
  }
  const before = structuredClone(given)
  const reflector = target({ azimuth: [0, 1], rcs: given.rcs })
  const outputs = [
    ...wideband().step([given.signal], here, here),
    ...twoRay().step([given.signal], here, there),
    ...twoRay().stepPolarized([given.field], here, there).flatMap(Object.values),
    ...reflector.reflect([given.signal], [[0, 0]]),
    ...reflector.reflectPolarized([given.field], [[0, 0]]).flatMap(Object.values),
    shapeSpectrum(given.levels, given.signal, { maxIterations: 2 }).initialWaveform,
  ]
  for (const { re } of outputs) re.fill(7)
  expect(given).toEqual(before)
  const echo = reflector.reflect([x], [[0, 0]])
  given.rcs[0][0] = 50
  expect(reflector.reflect([x], [[0, 0]])).toEqual(echo)
})
