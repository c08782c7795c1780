import { describe, expect, test } from 'vitest'
import { kind, listener, RADAR } from '../../support/warnings'

const WAVELENGTH = 0.0299792458
const ground = { relativePermittivity: 15 }

describe('the radio horizon', () => {
  const { found, quiet, says, startsAt } = kind(/radio horizon/)
  const site = { position: [0, 0, 100] }

  test('is 4.12 km times the sum of the roots of the heights', () => {
    startsAt(4120 * (10 + 20), (range) => ({ site, target: { position: [0, range, 400] } }))
    // 58.8 km past the radar's own horizon needs (58.8 / 4.12)² m.
    says({ site, target: { position: [100_000, 0, 25] } }, /"jet" is below.* 62 km.*raise it to 203 m/)
  })

  test('needs a ground, or both ends above z = 0, and radio waves', () => {
    const target = { position: [100_000, 0, 0] }
    quiet({ site, target })
    quiet({ target: { position: [100_000, 0, 25] } })
    says({ site, target, environment: { ground } }, / 41 km/)
    quiet({ site, target, environment: { ground, propagationSpeed: 1500 } })
  })

  test('is no matter where the Earth bulges by under a sixteenth of a wavelength', () => {
    const flat = Math.sqrt((8 * 8.495e6 * WAVELENGTH) / 16)
    startsAt(flat, (range) => ({ environment: { ground }, target: { position: [range, 0, 0] } }))
  })

  test('is judged on each leg, and on the direct path', () => {
    const target = { position: [50_000, 0, 100] }
    const lines = found({ site, target, others: [listener([100_000, 0, 1])] })
    expect(lines).toEqual([
      expect.stringMatching(/^platforms\[2\].position: "rx" is below .* of "radar".* 45 km.*a direct path/),
      expect.stringMatching(/^platforms\[1\].position: "jet" is below .* of "rx".* 45 km.*an echo/),
    ])
    quiet({ site, target, others: [listener([100_000, 0, 9], { includeDirectPath: false })] })
  })

  test('follows waypoints, and a radar that descends', () => {
    const timing = { frames: 11 }
    const waypoints = [400, 25].map((height, i) => ({ time: 11 * i, position: [80_000, 0, height] }))
    says({ site, timing, target: { waypoints } }, /^platforms\[1\].waypoints: "jet" goes below/)
    says(
      { site: { ...site, velocity: [0, 0, -9] }, timing, target: { position: [80_000, 0, 100] } },
      /heights of 9.99 m/,
    )
  })
})

describe('the near field', () => {
  const { found, quiet, says, figure, startsAt } = kind(/near field/)
  const farField = (size: number) => (2 * size ** 2) / WAVELENGTH
  const dish = (beamwidth: number) => (58.96 * WAVELENGTH) / beamwidth
  const endsAt = (distance: number, radar: object) =>
    startsAt(distance, (range) => ({ radar, target: { position: [range, 0, 0] } }), 0.99)

  test.each(['gaussian', 'sinc', 'cosecant-squared'])('of a %s beam ends at 2D²/λ of its narrower plane', (type) => {
    endsAt(farField(dish(2)), { antenna: { type, beamwidth: [2, 10] } })
  })

  test('of a table follows its half-power points', () => {
    const row = [0, 30 - 3.0103, 30, 30 - 3.0103, 0]
    const antenna = { type: 'table', azimuth: [15, 19.5, 20, 20.5, 25], elevation: [0], gainDbi: [row] }
    endsAt(farField(dish(1)), { antenna })
  })

  test('of a bare gain is that of the beam which has it', () => {
    // 41,253 square degrees over the gain.
    endsAt(farField(dish(Math.sqrt(41_253 / 1e4))), { antenna: { gainDbi: 40 } })
  })

  test('of a receiving array follows its diagonal', () => {
    endsAt(farField(Math.hypot(3, 4)), { receiveAntenna: { array: { columns: 4, rows: 5, spacing: [1, 1] } } })
  })

  test.each([
    ['an array', { array: { columns: 128 } }],
    ['a sinc beam as long', { type: 'sinc', beamwidth: [0.793, 90] }],
  ])('of %s costs what the sum over its aperture does', (_, receiveAntenna) => {
    const [elements, range] = [128, 20]
    const phases = Array.from({ length: elements }, (_, i) => {
      return (2 * Math.PI * Math.hypot(range, ((i - (elements - 1) / 2) * WAVELENGTH) / 2)) / WAVELENGTH
    })
    const [re, im] = [Math.cos, Math.sin].map((part) => phases.reduce((sum, phase) => sum + part(phase), 0))
    const parts = { radar: { receiveAntenna }, target: { position: [range, 0, 0] } }
    const exact = -20 * Math.log10(Math.hypot(re, im) / elements)
    expect(Math.abs(figure(parts, /about ([\d.]+) dB on receive/) - exact)).toBeLessThan(0.1)
  })

  test("is the receiver's own on a bistatic link, and holds for the direct path", () => {
    const antenna = { type: 'gaussian', beamwidth: [1, 1] }
    says({ others: [listener([9900, 0, 0], { antenna })] }, /^platforms\[1\].position: "jet" .* of "rx", at 100 m/)
    says({ others: [listener([100, 0, 0], { antenna })] }, /includeDirectPath: "radar" .* of "rx"/)
    quiet({ others: [listener([100, 0, 0], { antenna, includeDirectPath: false })] })
    expect(found({ others: [listener([0, 0, 0])] })[0]).toMatch(/at 0 m.*mean nothing/)
  })
})

describe("a target's own near field", () => {
  const { quiet, says, startsAt } = kind(/too near for its RCS/)
  const at = (range: number, signature: object) => ({
    position: [range, 0, 0],
    orientation: [180, 0, 0],
    target: { signature },
  })

  test("is where its RCS passes a mirror's πR²", () => {
    startsAt(Math.sqrt(1e7 / Math.PI), (range) => ({ target: at(range, { rcsDbsm: 70 }) }), 0.99)
    // A square plate of side a has 4πa⁴/λ², which is that at 2a²/λ.
    const plate = { type: 'plate', width: 2, height: 2 }
    says({ target: at(8 / WAVELENGTH / 2, plate) }, /^platforms\[1\].position: .* 6 dB stronger.* 270 m/)
    quiet({ target: { ...at(100, plate), orientation: [150, 0, 0] } })
  })
})

describe('another transmitter that a radar hears', () => {
  const { quiet, says, startsAt } = kind(/interference/)
  const beside = (other: object, radar: object = {}) => ({
    radar: { transmitters: ['other'], ...radar },
    others: [
      { id: 'mast', position: [0, 1000, 0], sensors: [{ ...RADAR, id: 'other', type: 'transmitter', ...other }] },
    ],
  })

  test('is no interference, which is said if it is in band and over the noise', () => {
    // 1 W over 1 km at 10 GHz loses 112.4 dB, and k·T·B is −131 dBW.
    says(beside({}), / -112.4 dBW, 19 dB over its noise/)
    startsAt(10 ** ((-130.965 + 112.448) / 10), (peakPower) => beside({ peakPower }))
    says(beside({ frequency: 10e9 + 14e6 }), / -122.5 dBW/)
    quiet(beside({ frequency: 10e9 + 15.1e6 }))
    quiet(beside({}, { includeDirectPath: false }))
  })
})
