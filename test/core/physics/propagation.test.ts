// The atmosphere, the ground and subbands in a scenario, against closed forms and against the channels.
import { describe, expect, it } from 'vitest'
import {
  BackscatterTarget,
  collect,
  fogLoss,
  freeSpacePath,
  gasLoss,
  orientationAxes,
  radiate,
  rainLoss,
  rangeAngle,
  receivePaths,
  scenarioPaths,
  TwoRayChannel,
  twoRayRangeAngle,
  WidebandLosChannel,
} from '../../../core'
import {
  abs,
  at,
  atand,
  C,
  cis,
  db,
  errorDb,
  expectWithin,
  fresnel,
  friis,
  joined,
  over,
  plus,
  signalOf,
  spectrumAt,
  times,
} from '../library/tools'
import { CARRIER, echoOf, effectOf, linkScene, radarScene, SMOOTH_PULSE, samplesOf, windowsOf } from './scenes'

const padded = (pulse, length = 400) => joined([pulse, signalOf(length - pulse.re.length, () => [0, 0])])
const weather = { temperature: 10, liquidWaterDensity: 0.4, rainRate: 12 }

describe('the atmosphere', () => {
  it('takes the validated 0.0141985 dB/km of P.676-13 from each leg at 10 GHz', async () => {
    expectWithin(db(abs(await effectOf({ environment: { atmosphere: {} } }))), -6 * (0.0082244167 + 0.0059741252), 1e-5)
  })

  it.each([
    ['H', 0],
    ['V', 90],
    ['RHCP', 45],
  ])('charges each leg at its own elevation, with the rain tilted for %s', (polarization, tilt) => {
    const others = [{ id: 'body', position: [0, 0, 3000], target: {} }]
    const scene = { from: [0, 0, 0], to: [4000, 0, 0], transmitter: { antenna: { polarization } }, others }
    const [clear, wet] = [undefined, weather].map(
      (atmosphere) => scenarioPaths(linkScene({ ...scene, environment: { atmosphere } }))[1],
    )
    const air = { ...weather, tilt, gasModel: 'p676-13', rainModel: 'uniform' }
    const rain =
      rainLoss(3000, CARRIER, { ...air, elevation: 90 }) + rainLoss(5000, CARRIER, { ...air, elevation: atand(3, 4) })
    const [gas, fog] = [gasLoss, fogLoss].map((loss) => loss(8000, CARRIER, air))
    expectWithin([wet.gasLossDb, wet.fogLossDb, wet.rainLossDb], [gas, fog, rain], 1e-12)
    expectWithin(
      [clear.receivedPowerDbw - wet.receivedPowerDbw, wet.pathLossDb],
      [gas + fog + rain, clear.pathLossDb],
      1e-10,
    )
  })
})

describe('a ground by permittivity', () => {
  const factorOf = async (ground, polarization, height) => {
    const ends = { from: [0, 0, height], to: [3000, 0, height], transmitter: { antenna: { polarization } } }
    const sum = spectrumAt(await echoOf(linkScene({ ...ends, environment: { ground } })), 0)
    const reflected = plus(over(sum, spectrumAt(SMOOTH_PULSE, 0)), times([-1, 0], friis(3000, CARRIER)))
    return over(reflected, friis(Math.hypot(3000, 2 * height), CARRIER))
  }

  it('reflects H by Γs and V by Γp', async () => {
    const [gammaS, gammaP] = fresnel(15, atand(1, 15))
    expectWithin(await factorOf({ relativePermittivity: 15 }, 'H', 100), [gammaS, 0], 1e-4)
    expectWithin(await factorOf({ relativePermittivity: 15 }, 'V', 100), [gammaP, 0], 1e-4)
  })

  it("reflects no V at Brewster's angle, unless it conducts", async () => {
    expectWithin(await factorOf({ relativePermittivity: 9 }, 'V', 500), [0, 0], 1e-4)
    expectWithin(await factorOf({ relativePermittivity: 9, conductivity: 1e12 }, 'V', 500), [1, 0], 1e-4)
  })

  it.each([250, 375, 500])(
    'gives a radar the fourth power of the two-ray factor, for a target %i m up',
    async (height) => {
      const common = {
        radar: { frequency: C },
        site: { position: [0, 0, 50] },
        body: { position: [50e3, 0, height] },
        waveform: { ...samplesOf(SMOOTH_PULSE), sampleRate: 1e5, prf: 1e3 },
      }
      const factor = await effectOf({ environment: { ground: { reflectionCoefficient: [-1, 0] } } }, common)
      expectWithin(abs(factor), (2 * Math.sin((2 * Math.PI * 50 * height) / 50e3)) ** 2, 2e-3)
    },
  )
})

describe('subbands', () => {
  const carrier = 56e9
  const wide = (subbands, rest) => ({
    waveform: { ...samplesOf(signalOf(1, () => [1, 0])), sampleRate: 2e9, prf: 2e6 },
    radar: { frequency: carrier },
    body: { position: [30, 0, 0] },
    ...rest,
    environment: { subbands, ...rest.environment },
  })

  it('take spreading, absorption and the signature at each centre', async () => {
    const signature = {
      type: 'pattern',
      azimuth: [0],
      elevation: [0],
      frequency: [55e9, 57e9],
      rcsDbsm: [[[0]], [[10]]],
    }
    const scene = (subbands) => radarScene(wide(subbands, { target: { signature }, environment: { atmosphere: {} } }))
    const [narrow, split] = [await echoOf(scene(1)), await echoOf(scene(8))]
    const gainAt = (frequency) => {
      const rcs = 1 + (9 * (frequency - 55e9)) / 2e9
      const absorbed = 10 ** (-gasLoss(60, frequency, { gasModel: 'p676-13' }) / 20)
      return (abs(friis(30, frequency)) ** 2 * absorbed * Math.sqrt(4 * Math.PI * rcs) * frequency) / C
    }
    for (const f of [-0.375, -0.125, 0, 0.25]) {
      const frequency = carrier + f * 2e9
      const turn = (-60 * frequency) / C
      expectWithin(over(spectrumAt(split, f), cis(turn, gainAt(frequency))), [1, 0], 1e-4)
      expectWithin(over(spectrumAt(narrow, f), cis(turn, gainAt(carrier))), [1, 0], 1e-4)
    }
  })

  it('agree with the wideband channel on a moving link', async () => {
    const atmosphere = { ...weather, gasModel: 'p676-13', rainModel: 'uniform' }
    const waveform = { ...samplesOf(SMOOTH_PULSE), sampleRate: 2e9, prf: 2e6 }
    const transmitter = { frequency: carrier, antenna: { polarization: 'H' } }
    const scene = linkScene({
      from: [0, 0, 0],
      to: [90, 0, 0],
      transmitter,
      waveform,
      environment: { subbands: 64, atmosphere },
    })
    scene.platforms[1].velocity = [-7000, 0, 0]
    const channel = new WidebandLosChannel({ frequency: carrier, sampleRate: 2e9, atmosphere })
    const [chained] = channel.step([padded(SMOOTH_PULSE, 1000)], at(0), scene.platforms[1])
    expect(errorDb(await echoOf(scene), chained)).toBeLessThan(-80)
  })
})

describe('a scenario with still ends equals the same link chained from library calls', () => {
  const [site, body] = [at(0, 0, 40), { ...at(2500, 900, 700), orientation: [150, 10, -20] }]
  const channelOptions = { frequency: CARRIER, sampleRate: 10e6 }
  const grids = { azimuth: [-180, 0, 180], elevation: [-90, 90] }
  const table = [
    [1, 4, 2],
    [3, 9, 5],
  ]
  const aspectsOf = () =>
    twoRayRangeAngle(site.position, body.position, orientationAxes(body.orientation)).map(({ angles }) => angles)
  const target = {
    signature: { type: 'pattern', ...grids, rcsDbsm: table.map((row) => row.map((rcs) => 10 * Math.log10(rcs))) },
  }

  it.each([
    ['p676-10', 'p530'],
    ['p676-13', 'uniform'],
  ])('through %s and %s, off a pattern', async (gasModel, rainModel) => {
    const atmosphere = { ...weather, gasModel, rainModel }
    const channel = new WidebandLosChannel({
      ...channelOptions,
      subbands: 1,
      twoWay: true,
      atmosphere: { ...atmosphere, tilt: 90 },
    })
    const { angles } = rangeAngle(site.position, body.position, orientationAxes(body.orientation))
    const [chained] = new BackscatterTarget({ frequency: CARRIER, ...grids, rcs: table }).reflect(
      channel.step([padded(SMOOTH_PULSE)], site, body),
      [angles],
    )
    expect(
      errorDb(await echoOf(radarScene({ site, body, target, environment: { atmosphere } })), chained),
    ).toBeLessThan(-85)
  })

  it('by all four routes over a ground', async () => {
    const atmosphere = { ...weather, gasModel: 'p676-10', rainModel: 'p530' }
    const leg = (signals, from, to) =>
      new TwoRayChannel({ ...channelOptions, atmosphere, groundReflectionCoefficient: { re: -0.6, im: 0.3 } }).step(
        signals,
        from,
        to,
      )
    const echo = new BackscatterTarget({ frequency: CARRIER, rcs: 10 }).reflect(
      leg([padded(SMOOTH_PULSE)], site, body),
      aspectsOf()[0],
    )
    const environment = { atmosphere, ground: { reflectionCoefficient: [-0.6, 0.3] } }
    const scene = radarScene({ site, body, environment, radar: { antenna: { polarization: 'H' } } })
    expect(errorDb(await echoOf(scene), leg(echo, body, site)[0])).toBeLessThan(-85)
  })

  it('with polarized fields over a lossy ground, between unlike antennas', async () => {
    const sender = { antenna: { type: 'crossed-dipole' }, mountingAngles: [10, 20, 30] }
    const hearer = { antenna: { type: 'cosine', polarization: 'LHCP' }, mountingAngles: [190, 5, -40] }
    const [from, to] = [site.position, body.position]
    const facing = (far, near, { antenna, mountingAngles }) => {
      const axes = orientationAxes(mountingAngles)
      return [twoRayRangeAngle(far, near, axes).map(({ angles }) => angles), { antenna, axes }]
    }
    const channel = new TwoRayChannel({
      ...channelOptions,
      groundRelativePermittivity: 70,
      groundConductivity: 4,
      combineRays: false,
    })
    const fields = channel.stepPolarized(radiate(padded(SMOOTH_PULSE), ...facing(to, from, sender)), site, body)
    const environment = { polarized: true, ground: { relativePermittivity: 70, conductivity: 4 } }
    const scene = linkScene({ from, to, transmitter: sender, receiver: hearer, environment })
    expect(errorDb(await echoOf(scene), collect(fields, ...facing(from, to, hearer))[0])).toBeLessThan(-85)
  })

  it("off a scattering matrix in the target's own axes", async () => {
    const term = (re, im) => ({
      re: table.map((row) => row.map((value) => re * value)),
      im: table.map((row) => row.map(() => im)),
    })
    // A real HV, so that the library's conjugate VH is the scenario's reciprocal one.
    const matrix = { ...grids, shh: term(1, 2), shv: term(0.4, 0), svv: term(-0.5, 1) }
    const antenna = { polarization: 'RHCP' }
    const looking = [rangeAngle(body.position, site.position).angles, { antenna }]
    const [arrived] = new WidebandLosChannel({ ...channelOptions, subbands: 1, twoWay: true }).step(
      [padded(SMOOTH_PULSE)],
      site,
      body,
    )
    const reflector = new BackscatterTarget({ frequency: CARRIER, ...matrix })
    const echo = reflector.reflectPolarized(
      radiate(arrived, ...looking),
      aspectsOf()[0],
      orientationAxes(body.orientation),
    )
    const scene = radarScene({
      site,
      body,
      radar: { antenna },
      target: { signature: { type: 'scattering', ...matrix } },
      environment: { polarized: true },
    })
    expect(errorDb(await echoOf(scene), collect(echo, ...looking)[0])).toBeLessThan(-85)
  })

  it('from paths, on each element of an array', async () => {
    const moving = { ...body, velocity: [-200, 50, 0] }
    const antenna = { type: 'gaussian', beamwidth: [60, 40], array: { columns: 3, rows: 2, steer: [10, 5] } }
    const scene = radarScene({ site, body: moving, radar: { antenna, peakPower: 500 } })
    const { iq } = receivePaths(freeSpacePath(CARRIER, site, moving), {
      frequency: CARRIER,
      waveform: scene.waveforms[0],
      antenna,
      peakPower: 500,
    })
    expect(errorDb(joined(await windowsOf(scene)), joined(iq))).toBeLessThan(-100)
  })
})
