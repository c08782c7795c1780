import { describe, expect, test } from 'vitest'
import { placeOfPosition, positionOfPlace } from '../../core/geometry/geodetic'
import { placementOf, positionAt, travelOf, velocityOf } from '../../core/geometry/placement'
import { trajectoryOf } from '../../core/geometry/trajectory'
import { parseScenario } from '../../core/scenario/parse'
import { pathsAt } from '../../core/simulation/path-record'
import { parsePlacement } from '../../core/text/placement'
import { formatQuantity, parseQuantity, parseTypedOver } from '../../core/text/quantity'
import { monostatic } from '../support/scenarios'

const near = (values, digits = 9) => values.map((value) => expect.closeTo(value, digits))

describe('orientation "velocity"', () => {
  const axesAt = (velocity) => trajectoryOf({ position: [0, 0, 0], velocity, orientation: 'velocity' }).at(7).axes

  test('puts the nose along the velocity, with the wings level', () => {
    expect(axesAt([-3, 4, 12])).toEqual([
      near([-3 / 13, 4 / 13, 12 / 13]),
      near([-4 / 5, -3 / 5, 0]),
      near([36 / 65, -48 / 65, 5 / 13]),
    ])
    expect(axesAt([0, 0, -5])[0]).toEqual(near([0, 0, -1]))
    expect(axesAt(undefined)[0]).toEqual(near([1, 0, 0]))
  })

  test('shows a radar the face of a plate that flies at it: 4πA²/λ²', () => {
    const target = { signature: { type: 'plate', width: 1, height: 2 } }
    const plate = {
      id: 'plate',
      position: [3000, 4000, 1200],
      velocity: [-30, -40, -12],
      orientation: 'velocity',
      target,
    }
    const scenario = monostatic({ targets: [plate] })
    scenario.platforms[0].position = [0, 0, 0]
    const [path] = pathsAt(parseScenario(scenario), 3)
    expect(path.aspect).toEqual(near([0, 0]))
    expect(path.rcsDbsm).toBeCloseTo(10 * Math.log10((4 * Math.PI * 4) / 0.0299792458 ** 2), 6)
  })

  test('along waypoints is the same as none, and may bank', () => {
    const waypoints = [0, 1, 2].map((i) => ({ time: 10 * i, position: [2000 + 900 * i, 300 * i * i, 500] }))
    const jet = { id: 'jet', waypoints, banks: true, target: {} }
    const following = { ...jet, orientation: 'velocity' }
    expect(trajectoryOf(following).at(8)).toEqual(trajectoryOf(jet).at(8))
  })

  test.each([
    ['forward', 'found "forward", wanted a list or "velocity"'],
    [[0, null, 0], 'found null, wanted a finite number'],
  ])('%j is refused', (orientation, message) => {
    const targets = [{ id: 'jet', position: [900, 0, 0], orientation }]
    expect(() => parseScenario(monostatic({ targets }))).toThrow(message)
  })
})

describe('range and bearing', () => {
  test.each([
    [0, [100, 1400, 520]],
    [90, [1300, 200, 520]],
    [210, [-500, 200 - 600 * Math.sqrt(3), 520]],
  ])('%d° runs clockwise from north, and the range is slant', (bearing, position) => {
    const site = [100, 200, 20]
    expect(positionAt({ range: 1300, bearing, height: 520 }, site)).toEqual(near(position))
    expect(Object.values(placementOf(position, site))).toEqual(near([1300, bearing, 520]))
  })

  test('a range that cannot reach the altitude is refused', () => {
    expect(() => positionAt({ range: 500, bearing: 0, height: 3020 }, [0, 0, 20])).toThrow('3000 m above the site')
  })

  test('speed is over the ground', () => {
    expect(velocityOf({ speed: 10, course: 270, climb: 2 })).toEqual(near([-10, 0, 2]))
    expect(Object.values(travelOf([3, -3, 9]))).toEqual(near([3 * Math.SQRT2, 135, 9]))
  })

  test('a degree along the equator is the WGS 84 radius times π/180', () => {
    const origin = { latitude: 0, longitude: 10, altitude: 25 }
    const position = [(-6378137 * Math.PI) / 180, 0, 75]
    expect(positionOfPlace([0, 9, 100], origin)).toEqual(near(position, 6))
    expect(placeOfPosition(position, origin)).toEqual(near([0, 9, 100]))
  })
})

describe('a typed place', () => {
  const bare = { range: 'nmi', altitude: 'ft', speed: 'kt' }
  const place = { range: 50_000, bearing: 90 }
  const [level, knots] = near([10_058.4, 185.2])

  test.each([
    ['50 km 090', { place }],
    ['50km,090°, fl 330', { place, altitude: level }],
    ['50 km 090 FL330 360 kt 270', { place, altitude: level, speed: knots, course: 270 }],
    ['5e4 m 90 deg 12 m/s', { place, speed: 12 }],
    ['1,5 7.5 33000 360 0', { place: { range: 2778, bearing: 7.5 }, altitude: level, speed: knots, course: 0 }],
    ['33.9S 0.4° W 20 m', { place: { latitude: -33.9, longitude: -0.4 }, altitude: 20 }],
  ])('%s', (text, wanted) => expect(parsePlacement(text, bare)).toEqual(wanted))

  test.each([
    ['50 km', 'wanted range, bearing'],
    ['50 km 090 at FL330', 'wanted an angle'],
    ['50 km @ 090', 'wanted range, bearing'],
    ['1 2 3 4 5 6', 'wanted range, bearing'],
    ['50 km 400', 'a bearing of 400, wanted 0° to 360°'],
    ['-5 km 090', 'a range of -5 km'],
    ['5 nm 090', 'nautical miles (nmi) or nanometres'],
    ['95N 3E', 'a latitude of 95N'],
    ['51N 3', 'wanted a longitude'],
  ])('%s is refused', (text, message) => expect(() => parsePlacement(text, bare)).toThrow(message))
})

describe('typing over a field', () => {
  test.each([
    ['2.8', '2.8 GHz', 'Hz', 2.8e9],
    ['77', '2.8 GHz', 'Hz', 77e9],
    ['9.4e9', '2.8 GHz', 'Hz', 9.4e9],
    ['3000000000', '2.8 GHz', 'Hz', 3e9],
    ['900 MHz', '2.8 GHz', 'Hz', 9e8],
    ['1500', '1 kHz', 'Hz', 1500],
    ['0,5', '10 µs', 's', 0.5e-6],
    ['0.00002', '10 µs', 's', 2e-5],
    ['−2', '100 km', 'm', -2000],
    ['5000', '8 km', 'm', 5000],
    ['0', '8 km', 'm', 0],
    ['5', '0 nmi', 'm', 9260],
    ['5', '33000 ft', 'm', 1.524],
    ['FL100', '20 m', 'm', 3048],
    ['7', 'Mixed', 'dBsm', 7],
  ])('%s over %s', (text, shown, unit, value) => expect(parseTypedOver(text, shown, unit)).toBeCloseTo(value, 12))

  test.each([
    ['2.8', '900 MHz', 'Hz'],
    ['9400', '2.8 GHz', 'Hz'],
    ['500', '5 km', 'm'],
  ])('%s over %s is asked about', (text, shown, unit) => {
    expect(() => parseTypedOver(text, shown, unit)).toThrow('wanted its unit too')
  })

  test('lengths read as people write them', () => {
    const lengths = [0.999, 0.032, parseQuantity('FL330', 'm'), 1852, 92_600]
    expect(lengths.map((length) => formatQuantity(length, 'm'))).toEqual([
      '0.999 m',
      '32 mm',
      '10058.4 m',
      '1.852 km',
      '92.6 km',
    ])
  })
})
