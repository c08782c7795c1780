import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { bistaticFreeSpacePath, freeSpacePath, rangeAngle, twoRayRangeAngle } from '../../../core'
import { at, atand, C, cosd, expectWithin, sind } from './tools'

const numbersOf = (paths) => paths.map((path) => Object.values(path))
/** At a wavelength of 1 m. */
const rcsOf = ({ reflectionCoefficient }) => reflectionCoefficient ** 2 / (4 * Math.PI)

describe('frames', () => {
  const seen = (radar, options = {}) => freeSpacePath(1e9, { ...at(0), ...radar }, at(0, 100), options)[0]

  it.each([
    [[90, 0, 0]],
    [{ quaternion: [cosd(45), 0, 0, sind(45)] }],
    [{ quaternion: [-3, 0, 0, -3] }],
    [
      {
        matrix: [
          [0, 1, 0],
          [-1, 0, 0],
          [0, 0, 1],
        ],
      },
    ],
  ])('reads %j as a quarter turn to the left', (orientation) => {
    expectWithin(seen({ orientation }).angleOfDeparture, [0, 0], 1e-12)
  })

  it('tilts the boresight down for a positive pitch', () => {
    expectWithin(seen({}, { mountingAngles: [90, 10, 0] }).angleOfArrival, [0, 10], 1e-12)
  })

  it('composes the mount with the platform, where adding angles would not do', () => {
    // Rolled 90°, the body's y is up and its −z is north, so pitching the mount down looks north.
    expectWithin(seen({ orientation: [0, 0, 90] }, { mountingAngles: [0, 90, 0] }).angleOfDeparture, [0, 0], 1e-12)
  })

  it('takes the mounting location in body axes', () => {
    expectWithin(seen({ orientation: [90, 0, 0] }, { mountingLocation: [30, 0, 0] }).pathLength, 140, 1e-12)
  })

  it('gives each end of a bistatic pair its own mount', () => {
    const [direct] = bistaticFreeSpacePath(1e9, at(0), at(100), [], {
      transmitterMountingLocation: [0, 0, 30],
      transmitterMountingAngles: [20, 0, 0],
      receiverMountingLocation: [-60, 0, 0],
      receiverMountingAngles: [170, 0, 0],
    })
    expectWithin(
      [direct.pathLength, direct.angleOfDeparture, direct.angleOfArrival],
      [50, -20, -atand(3, 4), 10, atand(3, 4)],
      1e-12,
    )
  })

  it('measures the reflected ray towards the mirror image', () => {
    const [direct, reflected] = twoRayRangeAngle([0, 40, 10], [0, 0, 20])
    expectWithin([direct.angles, reflected.range, reflected.angles], [90, -atand(1, 4), 50, 90, -atand(3, 4)], 1e-12)
    expect(rangeAngle([1, 2, 3], [1, 2, 3])).toEqual({ range: 0, angles: [0, 0] })
  })
})

describe('options and shapes', () => {
  it('gives a path for each target, in order, and may leave out the direct one', () => {
    const lengths = (paths) => paths.map(({ pathLength }) => pathLength)
    expect(lengths(freeSpacePath(1e9, at(0), [at(30), at(10)]))).toEqual([60, 20])
    expect(lengths(bistaticFreeSpacePath(1e9, at(0), at(5), [at(30), at(10)], { includeDirectPath: false }))).toEqual([
      55, 15,
    ])
    expect(freeSpacePath(1e9, at(0), [])).toEqual([])
    expect(lengths(bistaticFreeSpacePath(1e9, at(0), at(5), { receiverMountingLocation: [2, 0, 0] }))).toEqual([7])
    expect(bistaticFreeSpacePath(1e9, at(0), at(5), undefined, { includeDirectPath: false })).toEqual([])
  })

  it('takes any propagation speed', () => {
    const [path] = freeSpacePath(1500, at(0), at(100, 0, 0, [-2, 0, 0]), { propagationSpeed: 1500 })
    expectWithin([path.dopplerShift, path.pathLossDb], [4, 40 * Math.log10(400 * Math.PI)], 1e-12)
  })

  it('has no loss and stays finite at no distance', () => {
    const [path] = freeSpacePath(1e9, at(0), at(0, 0, 0, [5, 0, 0]))
    expect(path).toMatchObject({ pathLength: 0, pathLossDb: 0, dopplerShift: 0, angleOfArrival: [0, 0] })
  })

  it('takes typed arrays and passes over unrelated keys', () => {
    const pose = { id: 7, name: 'a', angularVelocity: [0, 0, 1], position: Float32Array.of(3, 4, 0), self: {} }
    pose.self = pose
    expect(freeSpacePath(1e9, at(0), pose)[0].pathLength).toBe(10)
  })
})

describe('signatures', () => {
  const pattern = { type: 'pattern', azimuth: [-180, 0, 90, 180], elevation: [0], rcsDbsm: [[0, 10, 20, 0]] }
  const table = {
    type: 'bistatic',
    transmitAzimuth: [0],
    receiveAzimuth: [0],
    elevationPairs: [[0, 0]],
    rcsDbsm: [[[30]]],
  }

  it("reads a pattern at the radar's direction in the target's axes", () => {
    const [path] = freeSpacePath(C, at(100), { ...at(0), orientation: [-90, 0, 0], signature: pattern })
    expectWithin(rcsOf(path), 100, 1e-9)
  })

  it('reads a monostatic pattern along the bisector, in m², and stays finite in forward scatter', () => {
    const target = { ...at(0), signature: pattern }
    expectWithin(rcsOf(bistaticFreeSpacePath(C, at(100), at(0, 7), target)[1]), 55, 1e-9)
    expect(
      numbersOf(bistaticFreeSpacePath(C, at(100), at(-100), target))
        .flat(2)
        .every(Number.isFinite),
    ).toBe(true)
  })

  it('picks the first signature of a list that suits the call', () => {
    const target = (...signature) => ({ ...at(0), signature })
    expectWithin(rcsOf(freeSpacePath(C, at(100), target(table, pattern))[0]), 10, 1e-9)
    expectWithin(rcsOf(bistaticFreeSpacePath(C, at(100), at(50), target(pattern, table))[1]), 1000, 1e-9)
  })
})

describe('symmetries', () => {
  const within = (limit) => fc.integer({ min: -1000 * limit, max: 1000 * limit }).map((value) => value / 1000 + 1e-4)
  const triple = (limit) => fc.tuple(within(limit), within(limit), within(limit))
  const unit = (parts) => parts.map((part) => part / Math.hypot(...parts))
  const rotation = fc.tuple(within(1), within(1), within(1), within(1)).map(unit)
  // The three keep apart, so that every direction is well defined.
  const poseNear = (x) =>
    fc.record({
      position: triple(900).map(([dx, y, z]) => [x + dx, y, z]),
      velocity: triple(300),
      orientation: rotation.map((quaternion) => ({ quaternion })),
      signature: fc.constant({ type: 'plate', width: 0.5, height: 0.2 }),
    })
  const scene = fc.tuple(poseNear(-3000), poseNear(3000), poseNear(6000))
  const mounts = fc.record({
    transmitterMountingLocation: triple(10),
    transmitterMountingAngles: triple(180),
    receiverMountingLocation: triple(10),
    receiverMountingAngles: triple(180),
  })
  const product = ([a, b, c, d], [w, x, y, z]) => [
    a * w - b * x - c * y - d * z,
    a * x + b * w + c * z - d * y,
    a * y - b * z + c * w + d * x,
    a * z + b * y - c * x + d * w,
  ]
  const turned = ([w, x, y, z], vector) => product(product([w, x, y, z], [0, ...vector]), [w, -x, -y, -z]).slice(1)
  const shifted = (vector, by) => vector.map((value, axis) => value + by[axis])

  it('turning, moving or carrying the whole scene along changes nothing', () => {
    fc.assert(
      fc.property(scene, mounts, rotation, triple(1e4), triple(100), (poses, options, turn, offset, drift) => {
        const moved = poses.map((pose) => ({
          ...pose,
          position: shifted(turned(turn, pose.position), offset),
          velocity: shifted(turned(turn, pose.velocity), drift),
          orientation: { quaternion: product(turn, pose.orientation.quaternion) },
        }))
        const all = ([radar, receiver, target]) =>
          numbersOf([
            ...bistaticFreeSpacePath(1e9, radar, receiver, target, options),
            ...freeSpacePath(1e9, radar, target),
          ])
        expectWithin(all(moved), all(poses), 1e-7)
      }),
    )
  })

  it('swapping transmitter and receiver keeps length, loss and Doppler, and swaps the angles', () => {
    fc.assert(
      fc.property(scene, ([first, second, target]) => {
        const back = bistaticFreeSpacePath(1e9, second, first, target).map((path) => ({
          ...path,
          angleOfDeparture: path.angleOfArrival,
          angleOfArrival: path.angleOfDeparture,
        }))
        expectWithin(numbersOf(back), numbersOf(bistaticFreeSpacePath(1e9, first, second, target)), 1e-9)
      }),
    )
  })

  it('a bistatic pair at one spot equals the radar', () => {
    fc.assert(
      fc.property(scene, triple(10), triple(180), ([radar, ...targets], mountingLocation, mountingAngles) => {
        const pair = bistaticFreeSpacePath(1e9, radar, radar, targets, {
          transmitterMountingLocation: mountingLocation,
          transmitterMountingAngles: mountingAngles,
          receiverMountingLocation: mountingLocation,
          receiverMountingAngles: mountingAngles,
          includeDirectPath: false,
        })
        expect(pair).toEqual(freeSpacePath(1e9, radar, targets, { mountingLocation, mountingAngles }))
      }),
    )
  })

  it('the Doppler shift is the rate at which the path shortens, in wavelengths', () => {
    fc.assert(
      fc.property(scene, mounts, (poses, options) => {
        const pathsAt = (time) => {
          const later = poses.map((pose) => ({
            ...pose,
            position: shifted(
              pose.position,
              pose.velocity.map((v) => v * time),
            ),
          }))
          return bistaticFreeSpacePath(C, ...later, options)
        }
        const [before, now, after] = [-1e-4, 0, 1e-4].map(pathsAt)
        for (const i of [0, 1])
          expectWithin(now[i].dopplerShift, (before[i].pathLength - after[i].pathLength) / 2e-4, 1e-5)
      }),
    )
  })
})
