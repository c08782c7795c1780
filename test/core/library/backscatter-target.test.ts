import { describe, expect, it } from 'vitest'
import { BackscatterTarget, orientationAxes } from '../../../core'
import { C, expectWithin, fieldAlong, sample, steps, swerlingMisfit, tone } from './tools'

const one = tone(1)
/** At this frequency, √(4π)/λ is 1. */
const targetOf = (options = {}) => new BackscatterTarget({ frequency: C / Math.sqrt(4 * Math.PI), ...options })
const rcsAt = (target, angles, options = {}) =>
  target
    .reflect(
      angles.map(() => one),
      angles,
      options,
    )
    .map(({ re }) => re[0] ** 2)
const vectorOf = (field) => ['x', 'y', 'z'].map((key) => sample(field[key], 0))

describe('patterns', () => {
  const azimuth = [0, 10]

  it('are 1 m² everywhere unless given', () => {
    expectWithin(
      rcsAt(targetOf(), [
        [-180, -90],
        [33.3, 12],
        [270, 90],
      ]),
      [1, 1, 1],
      1e-12,
    )
  })

  it('are interpolated in m², and zero outside the grid', () => {
    const target = targetOf({
      azimuth,
      elevation: [0, 20],
      rcs: [
        [1, 3],
        [5, 11],
      ],
    })
    expectWithin(
      rcsAt(target, [
        [10, 0],
        [5, 10],
        [2.5, 20],
        [10.01, 0],
        [5, -0.01],
      ]),
      [3, 5, 6.5, 0, 0],
      1e-12,
    )
  })

  it.each([
    [{ rcs: [2, 4] }],
    [{ rcs: Float32Array.of(2, 4), elevation: 5 }],
    [{ rcs: [[2, 4]] }],
    [{ rcs: [[2, 4]], elevation: [5] }],
    [{ rcs: [[[2, 4]]], elevation: [5] }],
  ])('over azimuth alone hold at every elevation: %j', (options) => {
    expectWithin(
      rcsAt(targetOf({ azimuth, ...options }), [
        [5, -60],
        [10, 80],
      ]),
      [3, 4],
      1e-12,
    )
  })

  it.each([
    [
      {
        rcs: [
          [2, 4],
          [20, 40],
        ],
      },
    ],
    [
      {
        rcs: [
          [2, 4],
          [20, 40],
        ],
        elevation: [0],
      },
    ],
    [{ rcs: [[[2, 4]], [[20, 40]]] }],
    [
      {
        rcs: [
          [
            [2, 4],
            [0, 0],
          ],
          [
            [20, 40],
            [0, 0],
          ],
        ],
        elevation: [0, 9],
      },
    ],
  ])('in a list go one to each signal: %j', (options) => {
    expectWithin(
      rcsAt(targetOf({ azimuth, ...options }), [
        [5, 0],
        [10, 0],
      ]),
      [3, 40],
      1e-12,
    )
  })

  it('may fill the default grid of whole degrees', () => {
    const rcs = steps(-90, 1, 90).map((el) => steps(-180, 1, 180).map((az) => 1000 + az + 2 * el))
    expectWithin(rcsAt(targetOf({ rcs }), [[-20.5, 7]]), 993.5, 1e-9)
  })
})

describe('scattering matrices', () => {
  const [h, v] = [fieldAlong([0, 1, 0], one), fieldAlong([0, 0, 1], one)]
  const ahead = [
    [0, 0],
    [0, 0],
  ]

  it('return the transverse field unless given', () => {
    const [echo] = targetOf().reflectPolarized(fieldAlong([1, 2, 3], one), [90, 0])
    expectWithin(
      vectorOf(echo),
      [
        [1, 0],
        [0, 0],
        [3, 0],
      ],
      1e-12,
    )
  })

  it('have VH as the conjugate of HV', () => {
    const target = targetOf({ shh: { re: 2, im: 0 }, shv: { re: 3, im: 4 }, svv: { re: 0, im: 5 } })
    const [fromH, fromV] = target.reflectPolarized([h, v], ahead).map(vectorOf)
    expectWithin(
      [fromH, fromV],
      [
        [
          [0, 0],
          [2, 0],
          [3, -4],
        ],
        [
          [0, 0],
          [3, 4],
          [0, 5],
        ],
      ],
      1e-12,
    )
  })

  it("are in the target's own axes, which may differ for each field", () => {
    const wire = targetOf({ svv: { re: 0, im: 0 } })
    const [level, rolled] = wire.reflectPolarized([h, h], ahead, [
      orientationAxes([0, 0, 0]),
      orientationAxes([0, 0, 45]),
    ])
    expectWithin(
      [vectorOf(level), vectorOf(rolled)],
      [
        [
          [0, 0],
          [1, 0],
          [0, 0],
        ],
        [
          [0, 0],
          [0.5, 0],
          [0.5, 0],
        ],
      ],
      1e-12,
    )
  })

  it.each([
    [
      [
        { re: [[1, 3]], im: [[0, 0]] },
        { re: [[0, 0]], im: [[5, 7]] },
      ],
    ],
    [
      {
        re: [
          [1, 3],
          [0, 0],
        ],
        im: [
          [0, 0],
          [5, 7],
        ],
      },
    ],
  ])('in a list go one to each field: %j', (shh) => {
    const echoes = targetOf({ azimuth: [-1, 1], elevation: [0], shh }).reflectPolarized([h, h], ahead)
    expectWithin(
      echoes.map(({ y }) => sample(y, 0)),
      [
        [2, 0],
        [0, 6],
      ],
      1e-12,
    )
  })
})

describe('fluctuation', () => {
  const drawsOf = (target, count, update = true) =>
    Array.from({ length: count }, () => rcsAt(target, [[0, 0]], { update })[0])

  it.each([
    ['swerling1', 'swerling3'],
    ['swerling2', 'swerling4'],
    ['swerling3', 'swerling1'],
    ['swerling4', 'swerling2'],
  ])('%s follows its own law, and not that of %s', (fluctuation, other) => {
    const draws = drawsOf(targetOf({ fluctuation, seed: 3 }), 3000)
    expect(swerlingMisfit(fluctuation, draws)).toBeLessThan(1)
    expect(swerlingMisfit(other, draws)).toBeGreaterThan(1)
  })

  it('holds without update, repeats for a seed and after reset(), and differs otherwise', () => {
    const seeded = (seed) => targetOf({ fluctuation: 'swerling2', seed })
    const target = seeded(5)
    const draws = drawsOf(target, 3)
    expect(new Set(draws).size).toBe(3)
    expect(drawsOf(target, 2, false)).toEqual([draws[2], draws[2]])
    expect(drawsOf(seeded(5), 3)).toEqual(draws)
    target.reset()
    expect(drawsOf(target, 3)).toEqual(draws)
    expect(drawsOf(seeded(6), 3)).not.toEqual(draws)
    expect(new Set([1, 2, 3].map(() => drawsOf(seeded(undefined), 1)[0])).size).toBeGreaterThan(1)
  })

  it('is shared by the signals of one pattern, and drawn apart for several', () => {
    const options = { fluctuation: 'swerling1', seed: 0, azimuth: [-5, 5] }
    const pair = (rcs) =>
      new Set(
        rcsAt(
          targetOf({ ...options, rcs }),
          [
            [0, 0],
            [0, 0],
          ],
          { update: true },
        ),
      ).size
    expect([
      pair([1, 1]),
      pair([
        [1, 1],
        [1, 1],
      ]),
    ]).toEqual([1, 2])
  })
})
