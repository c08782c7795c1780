import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { receivePattern, transmitPattern } from '../../core/antennas/beam'
import { angleBetween, anglesOf } from '../../core/geometry/angles'
import { toParent } from '../../core/geometry/axes'
import { add, distance, norm, subtract } from '../../core/math/vector'
import { antennaSchema, signatureSchema } from '../../core/schema'
import { beamShapeOf } from '../../renderer/scene/geometry/beam'
import { aboveGround, arcBetween } from '../../renderer/scene/geometry/curves'
import { ellipsoidThrough, groundCut } from '../../renderer/scene/geometry/ellipsoid'
import { gainLobesOf, rcsLobesOf } from '../../renderer/scene/geometry/lobes'
import { multiples, roundStep, snap } from '../../renderer/scene/geometry/steps'

const patternOf = (antenna) => receivePattern(antennaSchema.parse(antenna))

function verticesOf({ positions }) {
  return Array.from({ length: positions.length / 3 }, (_, i) => [...positions.subarray(3 * i, 3 * i + 3)])
}

describe('the beam', () => {
  test.each([
    [0.02, 0.05],
    [1.4, 20],
    [90, 40],
  ])('of a Gaussian of %s° × %s° is that ellipse', (width, height) => {
    const { cone } = beamShapeOf(patternOf({ type: 'gaussian', beamwidth: [width, height] }))
    expect(cone.contour.length).toBeGreaterThan(50)
    for (const [azimuth, elevation] of cone.contour.map(anglesOf)) {
      expect(Math.hypot((2 * azimuth) / width, (2 * elevation) / height)).toBeCloseTo(1, 4)
    }
  })

  test('of a steered array is 0.886·λ/(L·cos θ) wide, about the steering angle', () => {
    const { widths, cone } = beamShapeOf(
      transmitPattern(antennaSchema.parse({ array: { columns: 32, rows: 8, steer: [30, 0] } }), 1),
    )
    expect(widths[0]).toBeCloseTo(((0.886 / (16 * Math.cos(Math.PI / 6))) * 180) / Math.PI, 1)
    expect(anglesOf(cone.contour[0])[0]).toBeCloseTo(30 + widths[0] / 2, 1)
  })

  test("of a table lies about the table's peak", () => {
    const table = {
      type: 'table',
      azimuth: [80, 90, 100],
      elevation: [0, 10, 20],
      gainDbi: [
        [0, 0, 0],
        [0, 30.103, 0],
        [0, 0, 0],
      ],
    }
    const { widths, cone } = beamShapeOf(patternOf(table))
    for (const width of widths) expect(width).toBeCloseTo(2, 3)
    expect(anglesOf(cone.contour[0])).toEqual([expect.closeTo(91, 3), expect.closeTo(10, 3)])
  })

  test.each(['isotropic', 'dipole'])('is not drawn for a %s antenna', (type) => {
    expect(beamShapeOf(patternOf({ type })).cone).toBeUndefined()
  })
})

describe('patterns', () => {
  test("a sinc antenna's first sidelobe is drawn 13.26 dB down", () => {
    const { mesh, peakDb } = gainLobesOf(patternOf({ type: 'sinc', beamwidth: [2, 20], gainDbi: 30 }))
    const beyondFirstNull = verticesOf(mesh).filter((vertex) => anglesOf(vertex)[0] > 2.3)
    expect(peakDb).toBeCloseTo(30, 9)
    expect(40 * (Math.max(...beyondFirstNull.map(norm)) - 1)).toBeCloseTo(-13.26, 0)
  })

  test("a plate's RCS peaks at 4πA²/λ² along its normal", () => {
    const plate = signatureSchema.parse({ type: 'plate', width: 1, height: 0.5 })
    const { mesh, peakDb } = rcsLobesOf(plate, { frequency: 1e10, wavelength: 0.03 }, false)
    expect(peakDb).toBeCloseTo(10 * Math.log10((4 * Math.PI * 0.25) / 0.03 ** 2), 9)
    expect(Math.max(...verticesOf(mesh).map(([x]) => x))).toBeCloseTo(1, 6)
  })

  test('a table of one elevation is a flat cut', () => {
    const cut = signatureSchema.parse({
      type: 'pattern',
      azimuth: [-180, 90, 180],
      elevation: [0],
      rcsDbsm: [[0, 20, 0]],
    })
    const vertices = verticesOf(rcsLobesOf(cut, { frequency: 1e9, wavelength: 0.3 }, false).mesh)
    expect(vertices.every(([, , z]) => z === 0)).toBe(true)
    expect(Math.max(...vertices.map(([, y]) => y))).toBeCloseTo(1, 6)
  })
})

test('the ellipsoid and its cut with the ground keep the range sum of the target', () => {
  const metres = fc.integer({ min: -20_000, max: 20_000 })
  const mast = fc.tuple(metres, metres, fc.integer({ min: 0, max: 50 }))
  const aircraft = fc.tuple(metres, metres, fc.integer({ min: 3000, max: 9000 }))
  fc.assert(
    fc.property(mast, mast, aircraft, (transmitter, receiver, target) => {
      const sum = (point) => distance(transmitter, point) + distance(receiver, point)
      const ellipsoid = ellipsoidThrough(transmitter, receiver, target)
      const cut = groundCut(ellipsoid)
      expect(cut.length).toBeGreaterThan(0)
      expect(Math.max(...cut.map((point) => Math.abs(point[2]) + Math.abs(sum(point) - sum(target))))).toBeLessThan(
        1e-4,
      )
      expect(sum(add(ellipsoid.centre, toParent(ellipsoid.axes, [2 / 7, 3 / 7, 6 / 7])))).toBeCloseTo(sum(target), 4)
    }),
  )
  expect(groundCut(ellipsoidThrough([0, 0, 9000], [1000, 0, 9000], [500, 100, 9000]))).toEqual([])
})

test('an arc runs from one direction to the other, even when they are opposite', () => {
  for (const to of [
    [0, 7, 0],
    [-3, 0, 0],
  ]) {
    const arc = arcBetween([0, 0, 0], [5, 0, 0], to, 2)
    expect(norm(subtract(arc[0], [2, 0, 0]))).toBeCloseTo(0, 12)
    expect(angleBetween(arc.at(-1), to)).toBeCloseTo(0, 9)
  }
})

test('a line that dips is cut where it meets the ground', () => {
  expect(
    aboveGround([
      [0, 0, 1],
      [2, 0, -1],
      [6, 0, 3],
    ]),
  ).toEqual([
    [
      [0, 0, 1],
      [1, 0, 0],
    ],
    [
      [3, 0, 0],
      [6, 0, 3],
    ],
  ])
})

test('steps are round, and free of binary dust', () => {
  expect([0.013, 1, 3, 700].map(roundStep)).toEqual([0.02, 1, 5, 1000])
  expect(multiples(0.1, -0.15, 0.35)).toEqual([-0.1, 0, 0.1, 0.2, 0.3])
  expect(snap(-0.04, 0.1)).toBe(0)
})
