// Each signature and fluctuation in a scenario, read back from the I/Q.
import { describe, expect, it } from 'vitest'
import { abs, cis, cosd, expectWithin, plus, sind, steps, swerlingMisfit } from '../library/tools'
import { echoOf, effectOf, factorBetween, linkScene, radarScene, WAVELENGTH, windowsOf } from './scenes'

const UNIT = { signature: { rcsDbsm: 0 } }
const K = (2 * Math.PI) / WAVELENGTH
const towards = (azimuth, elevation = 0) => [
  cosd(elevation) * cosd(azimuth),
  cosd(elevation) * sind(azimuth),
  sind(elevation),
]
const kilometreTowards = (...angles) => towards(...angles).map((part) => 1000 * part)

/** m², with the radar at this azimuth and elevation from the target. */
async function rcsFrom(signature, ...aspect) {
  const common = { site: { position: kilometreTowards(...aspect) }, body: { position: [0, 0, 0] }, target: UNIT }
  return abs(await effectOf({ target: { signature } }, common)) ** 2
}

async function expectRcs(signature, aspect, expected, relative = 1e-5) {
  expectWithin(await rcsFrom(signature, ...aspect), expected, relative * expected)
}

/** Physical optics: σ = 4π/λ²·|Σ (n·u)·exp(j2k·u·r)·area|² over the lit patches. */
function physicalOptics(patches, aspect) {
  const along = (vector) => vector.reduce((sum, part, axis) => sum + part * towards(...aspect)[axis], 0)
  const terms = patches.map(({ place, normal, area }) =>
    cis((2 * along(place)) / WAVELENGTH, Math.max(along(normal), 0) * area),
  )
  return 4 * Math.PI * (abs(terms.reduce((sum, term) => plus(sum, term))) / WAVELENGTH) ** 2
}
const midpoints = (count) => steps(0, 1, count - 1).map((i) => (i + 0.5) / count - 0.5)

describe('shapes', () => {
  it('a sphere shows its outline from everywhere', () =>
    expectRcs({ type: 'sphere', radius: 2 }, [100, -30], 4 * Math.PI))

  it.each([[[0, 0]], [[4, 0]], [[183, 6]]])('a plate at %j equals the sum over its face', async (aspect) => {
    const normal = [Math.sign(cosd(aspect[0])), 0, 0]
    const patches = midpoints(150).flatMap((y) =>
      midpoints(150).map((z) => ({ place: [0, 0.3 * y, 0.2 * z], normal, area: 0.06 / 150 ** 2 })),
    )
    await expectRcs({ type: 'plate', width: 0.3, height: 0.2 }, aspect, physicalOptics(patches, aspect), 1e-3)
  })

  const cylinder = { type: 'cylinder', radius: 0.5, length: 0.6 }

  it.each([[[70, 0]], [[0, 0.7]]])('a cylinder at %j equals the sum over its side', async (aspect) => {
    const patches = midpoints(1200).flatMap((turn) => {
      const [x, y] = cis(turn)
      return midpoints(30).map((z) => ({
        place: [x / 2, y / 2, 0.6 * z],
        normal: [x, y, 0],
        area: (Math.PI * 0.6) / 36_000,
      }))
    })
    await expectRcs(cylinder, aspect, physicalOptics(patches, aspect), 5e-3)
  })

  it('a cylinder end on is a disc, with its first null where J₁ has one', async () => {
    const disc = (4 * Math.PI * (Math.PI * 0.25) ** 2) / WAVELENGTH ** 2
    await expectRcs(cylinder, [0, 90], disc)
    expect(await rcsFrom(cylinder, 0, 90 - (Math.asin(3.831706 / K) * 180) / Math.PI)).toBeLessThan(1e-7 * disc)
  })

  it('a trihedral peaks at 4πa⁴/3λ², is about 40° wide, and is dark from behind', async () => {
    const corner = { type: 'trihedral', edge: 0.3 }
    const peak = (4 * Math.PI * 0.3 ** 4) / (3 * WAVELENGTH ** 2)
    await expectRcs(corner, [0, 0], peak)
    for (const aspect of [
      [20, 0],
      [-20, 0],
      [0, 20],
      [0, -20],
    ])
      await expectRcs(corner, aspect, peak / 2, 0.12)
    await expectRcs(corner, [180, 0], 0)
  })
})

describe('tables', () => {
  const grids = { azimuth: [0, 90], elevation: [0, 40] }

  it('a pattern is interpolated in m², and dark outside its grid', async () => {
    const pattern = {
      type: 'pattern',
      ...grids,
      rcsDbsm: [
        [0, 10],
        [20, 30],
      ],
    }
    await expectRcs(pattern, [45, 10], 0.75 * 5.5 + 0.25 * 550)
    await expectRcs(pattern, [-1, 10], 0)
  })

  it('a pattern with frequencies is read at the carrier', async () => {
    const pattern = {
      type: 'pattern',
      azimuth: [0, 90],
      elevation: [0],
      frequency: [9e9, 13e9],
      rcsDbsm: [[[0, 0]], [[20, 20]]],
    }
    await expectRcs(pattern, [30, 50], 0.75 + 25)
  })

  it.each([
    ['nearest', [10, 0], [80, 0], 10],
    ['nearest', [80, 0], [10, 0], 100],
    ['nearest', [10, 5], [80, 25], 1e5],
    ['linear', [0, 0], [30, 0], 4],
  ])('a bistatic table, %s, from %j to %j, gives %d m²', async (interpolation, sender, hearer, expected) => {
    const signature = {
      type: 'bistatic',
      transmitAzimuth: [0, 90],
      receiveAzimuth: [0, 90],
      elevationPairs: [
        [0, 0],
        [0, 30],
      ],
      rcsDbsm: [
        [
          [0, 10],
          [20, 30],
        ],
        [
          [40, 50],
          [60, 70],
        ],
      ],
      interpolation,
    }
    const ends = {
      from: kilometreTowards(...sender),
      to: kilometreTowards(...hearer),
      receiver: { includeDirectPath: false },
    }
    const heard = (target) => echoOf(linkScene({ ...ends, others: [{ id: 'body', position: [0, 0, 0], target }] }))
    expectWithin(abs(factorBetween(await heard({ signature }), await heard(UNIT))) ** 2 / expected, 1, 1e-5)
  })
})

describe('polarization', () => {
  const body = { position: [2000, 700, 900], orientation: [20, 30, 40] }
  const sphere = { type: 'sphere', radius: 1 / Math.sqrt(Math.PI) }
  const term = (re, im = 0) => ({ re: [[re]], im: [[im]] })
  const matrix = (shh, shv, svv) => ({ type: 'scattering', azimuth: [0], elevation: [0], shh, shv, svv })
  const heard = (signature, sent, received, { polarized = true, ...common } = {}) => {
    const radar = { antenna: { polarization: sent }, receiveAntenna: { polarization: received } }
    return effectOf({ radar, target: { signature }, environment: { polarized } }, { ...common, target: UNIT })
  }

  it.each([
    ['V', 'V', 1],
    ['H', 'H', 1],
    ['V', 'H', 0],
    ['H', 'V', 0],
    ['RHCP', 'RHCP', 0],
    ['LHCP', 'LHCP', 0],
    ['RHCP', 'LHCP', 1],
    ['RHCP', 'V', Math.SQRT1_2],
  ])('a sphere lit in %s is heard in %s at %d', async (sent, received, expected) => {
    expectWithin(abs(await heard(sphere, sent, received, { body })), expected, 1e-6)
  })

  it('a dihedral keeps the circular sense, and crosses the linear one when rolled by 45°', async () => {
    const dihedral = matrix(term(1), term(0), term(-1))
    expectWithin(abs(await heard(dihedral, 'RHCP', 'RHCP')), 1, 1e-6)
    expectWithin(abs(await heard(dihedral, 'H', 'V', { body: { orientation: [0, 0, 45] } })), 1, 1e-6)
  })

  it('a scenario is reciprocal: VH is HV, not its conjugate', async () => {
    const twisted = matrix(term(0), term(3, 4), term(0))
    const facing = { body: { orientation: [180, 0, 0] } }
    const [there, back] = [await heard(twisted, 'H', 'V', facing), await heard(twisted, 'V', 'H', facing)]
    expectWithin([abs(there), there[1] / there[0], back], [5, 4 / 3, there], 1e-5)
  })

  it('a scenario that is not polarized has no mismatch, and reads HH or VV by the transmitter', async () => {
    const unlike = matrix(term(2), term(9), term(0, 3))
    expectWithin(await heard(unlike, 'H', 'V', { polarized: false }), [2, 0], 1e-5)
    expectWithin(await heard(unlike, 'V', 'H', { polarized: false }), [0, 3], 1e-5)
  })
})

describe('fluctuation', () => {
  const radar = { pulses: 2, window: { start: 21e-6, duration: 3e-6 } }

  it.each([
    ['swerling1', false],
    ['swerling2', true],
    ['swerling3', false],
    ['swerling4', true],
  ])('%s follows its law, and changes within a frame: %s', async (fluctuation, eachPulse) => {
    const steady = await echoOf(radarScene({ radar }))
    const windows = await windowsOf(radarScene({ radar, target: { fluctuation }, timing: { frames: 1000 } }))
    const draws = windows.map((window) => abs(factorBetween(window, steady)) ** 2)
    const [first, second] = [0, 1].map((pulse) => draws.filter((_, i) => i % 2 === pulse))
    expect(swerlingMisfit(fluctuation, first)).toBeLessThan(1)
    expect(first.filter((draw, frame) => draw !== second[frame])).toHaveLength(eachPulse ? 1000 : 0)
  })

  it("is shared by a target's four paths", async () => {
    const drawWith = (environment) =>
      effectOf(
        { target: { fluctuation: 'swerling1' } },
        { environment, site: { position: [0, 0, 200] }, body: { position: [3000, 0, 900] } },
      )
    expectWithin(await drawWith({ ground: { reflectionCoefficient: [-1, 0] } }), await drawWith({}), 1e-5)
  })
})
