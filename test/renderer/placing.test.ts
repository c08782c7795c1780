import { afterEach, expect, test } from 'vitest'
import { antennaSchema } from '../../core/schema'
import { usePreferences } from '../../renderer/api/preferences'
import { setTravel } from '../../renderer/document/waypoints'
import { withArray, withoutArray } from '../../renderer/inspector/array-switch'
import { roundLength } from '../../renderer/scene/geometry/steps'
import { formatAltitude, formatBearing, formatLength, formatRange, formatSpeed } from '../../renderer/ui/units'

afterEach(() => usePreferences.setState({}, true))

test('the preference changes ranges, altitudes and speeds, and leaves sizes metric', () => {
  const shown = () => [
    formatRange(92_600),
    formatRange(30.48),
    formatAltitude(10_058.4),
    formatSpeed(-185.2),
    formatLength(15),
  ]
  expect(shown()).toEqual(['92.6 km', '30.48 m', '10058 m', '−185 m/s', '15 m'])
  usePreferences.setState({ nauticalUnits: true })
  expect(shown()).toEqual(['50 nmi', '100 ft', '33000 ft', '−360 kt', '15 m'])
  expect([20, 170, 3000].map((least) => formatRange(roundLength(least), 9))).toEqual(['100 ft', '0.2 nmi', '2 nmi'])
})

test('a bearing has three figures, and never reads 360', () => {
  expect([7.5, 90, -90, 359.99].map((degrees) => formatBearing(degrees))).toEqual(['007.5°', '090°', '270°', '000°'])
})

test('a new speed or course starts from where the platform is, and the nose follows only if it did', () => {
  const changed = (platform, change) => {
    setTravel(platform, change, 10)
    return platform
  }
  const eastbound = { position: [0, 0, 50], velocity: [20, 0, 0] }
  expect(changed({ ...eastbound }, { course: 0 })).toEqual({
    position: [200, -200, 50],
    velocity: [0, 20, 0],
    orientation: 'velocity',
  })
  expect(changed({ ...eastbound, orientation: [30, 0, 0] }, { course: 0 }).orientation).toEqual([30, 0, 0])
  // A stop keeps the heading, and the platform sets off along it again.
  const stopped = changed({ position: [0, 0, 0], velocity: [0, -5, 0], orientation: 'velocity' }, { speed: 0 })
  expect(stopped).toEqual({ position: [0, -50, 0], velocity: [0, 0, 0], orientation: [-90, 0, 0] })
  expect(changed(stopped, { speed: 3 }).velocity).toEqual([0, -3, 0])
})

test('an array keeps a wide element, and the elevation shape of a cosecant-squared one', () => {
  const dipole = antennaSchema.parse({ type: 'dipole' })
  expect(withArray(dipole, 'here')).toMatchObject({ antenna: dipole, isNewElement: false })
  const fan = antennaSchema.parse({ type: 'cosecant-squared', beamwidth: [1.5, 5], gainDbi: 34 })
  const { antenna } = withArray(fan, 'here')
  expect([antenna.type, antenna.beamwidth, antenna.gainDbi]).toEqual(['cosecant-squared', [90, 5], undefined])
  expect(withoutArray(antenna, 'here')).toBe(fan)
  expect(withoutArray({ ...antenna, peakElevation: 4 }, 'here').beamwidth).toEqual([90, 5])
})
