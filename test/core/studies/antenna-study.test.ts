import { describe, expect, it } from 'vitest'
import { parseScenario } from '../../../core'
import { antennaSchema } from '../../../core/schema'
import { AntennaStudy } from '../../../core/studies/antenna-study'
import { scenarioWarnings } from '../../../core/warnings'
import { cosd, db, expectWithin, sind, steps } from '../library/tools'
import { linkScene, radarScene } from '../physics/scenes'

/** The wavelength is 1 m. */
const studyOf = (antenna) => new AntennaStudy(antennaSchema.parse(antenna), 1)
const widthsOf = ({ cuts }) => cuts.map(({ halfPower }) => halfPower && halfPower[1] - halfPower[0])
const asind = (sine) => (Math.asin(sine) * 180) / Math.PI

describe('one element', () => {
  it.each([[[0.01, 0.02]], [[5, 20]]])(
    'of sinc shape, %j wide, has the sidelobe of sin(u)/u at u = 4.4934',
    (beamwidth) => {
      const study = studyOf({ type: 'sinc', beamwidth, gainDbi: 26 })
      expectWithin([study.peakDbi, ...study.beam.pointing, ...widthsOf(study)], [26, 0, 0, ...beamwidth], 1e-9)
      for (const [axis, { sidelobe }] of study.cuts.entries()) {
        expectWithin(sidelobe.levelDb, -13.2615, 0.005)
        expectWithin(Math.abs(sidelobe.angle) / asind((4.4934 / 1.39156) * sind(beamwidth[axis] / 2)), 1, 0.01)
      }
      expect(study.frontToBackDb).toBe(Infinity)
    },
  )

  it.each([
    [{ type: 'gaussian', beamwidth: [120, 30] }, [120, 30], 12.0412 * 1.5 ** 2],
    [{ type: 'cosine', exponent: [1, 0.5] }, [90, 120], Infinity],
    [{ type: 'cosecant-squared', beamwidth: [1.4, 5] }, [1.4, 5], Infinity],
    [{ type: 'omnidirectional', elevationBeamwidth: 12 }, [undefined, 12], 0],
    [{ type: 'dipole' }, [undefined, 90], 0],
    [{ type: 'isotropic' }, [undefined, undefined], 0],
  ])('%j has its beamwidths, and no sidelobes', (antenna, widths, frontToBackDb) => {
    const study = studyOf(antenna)
    expect(widthsOf(study)).toEqual(widths.map((width) => width && expect.closeTo(width, 6)))
    expect(study.cuts.map(({ sidelobe }) => sidelobe)).toEqual([undefined, undefined])
    expect(study.frontToBackDb).toBeCloseTo(frontToBackDb, 3)
  })

  it('is cut through a peak that is off boresight, even across ±180°', () => {
    const study = studyOf({
      type: 'table',
      azimuth: [0, 100, 170, 180, 200, 260, 360],
      elevation: [0],
      gainDbi: [[-30, -30, 0, 10, 0, -30, -30]],
    })
    expect(Math.abs(study.beam.pointing[0])).toBe(180)
    expectWithin(widthsOf(study)[0], 3 * 3.0103, 1e-4)
    expect(study.cuts[0].sidelobe).toBeUndefined()
    expectWithin(study.frontToBackDb, 40, 1e-9)
  })

  it('takes no sidelobe from the far slope of a lopsided beam', () => {
    const table = (gainDbi) =>
      studyOf({ type: 'table', azimuth: [0, 240, 260, 280, 300, 360], elevation: [0], gainDbi })
    expect(table([[10, -10, -20, -30, -20, 10]]).cuts[0].sidelobe).toBeUndefined()
    const { angle, levelDb } = table([[10, -20, -15, -30, -20, 10]]).cuts[0].sidelobe
    expectWithin([angle, levelDb], [-100, -25], 0.05)
  })

  it('that points straight up gets two cuts over the top', () => {
    const [azimuth, elevation] = [steps(-180, 30, 180), steps(-90, 1, 90)]
    const gainDbi = elevation.map((el) => azimuth.map(() => 10 - (3.0103 * (90 - el)) / 20))
    expectWithin(widthsOf(studyOf({ type: 'table', azimuth, elevation, gainDbi })), [40, 40], 1e-4)
  })
})

describe('an array', () => {
  it('of 64 at half a wavelength has the gain N, the width 0.886·λ/(N·d·cos θ) and a sidelobe of −13.25 dB', () => {
    const study = studyOf({ array: { columns: 64, steer: [30, 0] } })
    expectWithin([study.peakDbi, ...study.beam.pointing], [10 * Math.log10(64), 30, 0], 1e-6)
    expectWithin(widthsOf(study)[0], asind(0.886 / 32) / cosd(30), 0.002)
    expectWithin(study.cuts[0].sidelobe.levelDb, -13.254, 0.01)
    expect(study.gratingLobes).toEqual([])
  })

  it('has a grating lobe at sin θ = sin θ₀ − λ/d, weighted by the element', () => {
    const study = studyOf({
      type: 'cosine',
      exponent: [1, 1],
      array: { columns: 200, spacing: [0.8, 0.5], steer: [30, 0] },
    })
    const angle = asind(0.5 - 1.25)
    const [{ angles, levelDb }, ...others] = study.gratingLobes
    expectWithin([...angles, levelDb], [angle, 0, db(cosd(angle) / cosd(30))], 1e-3)
    expect(others).toEqual([])
    expectWithin([study.cuts[0].sidelobe.angle, study.cuts[0].sidelobe.levelDb], [angle, levelDb], 0.05)
  })

  it('has as many grating lobes as the lattice has points inside the unit circle', () => {
    const lobesAt = (spacing) => studyOf({ array: { columns: 4, rows: 4, spacing: [spacing, spacing] } }).gratingLobes
    expect([0.99, 1.01, 1.42, 2.01].map((spacing) => lobesAt(spacing).length)).toEqual([0, 4, 8, 12])
    expectWithin(
      lobesAt(2.01).map(({ levelDb }) => levelDb),
      Array(12).fill(0),
      1e-9,
    )
  })

  it("in one row peaks at its element's elevation", () => {
    const study = studyOf({
      type: 'cosecant-squared',
      beamwidth: [90, 6],
      peakElevation: 4,
      gainDbi: 10,
      array: { columns: 10 },
    })
    expectWithin([study.peakDbi, ...study.beam.pointing], [20, 0, 4], 1e-4)
  })

  it('says so when it is steered where its element has no gain', () => {
    expect(() => studyOf({ type: 'cosine', array: { columns: 4, steer: [150, 0] } })).toThrow('no gain where the array')
  })
})

describe("an imported table's frequency", () => {
  const table = (frequency) => ({
    type: 'table',
    azimuth: [0],
    elevation: [0],
    gainDbi: [[9]],
    source: { file: 'horn.ffe', frequency },
  })
  const warningsOf = (scenario) =>
    scenarioWarnings(parseScenario(scenario)).filter(({ path }) => path.includes('source'))

  it('gives one warning, with the size of the error, when it is far from the carrier', () => {
    expect(warningsOf(radarScene({ radar: { antenna: table(5e9) } }))).toMatchObject([
      {
        path: ['platforms', 0, 'sensors', 0, 'antenna', 'source', 'frequency'],
        message: expect.stringMatching(
          /horn.ffe holds at 5 GHz, but the carrier is 10 GHz.*6.0 dB more gain.*0.5 times/,
        ),
      },
    ])
    expect(warningsOf(radarScene({ radar: { receiveAntenna: table(12e9) } }))[0].path).toContain('receiveAntenna')
    const link = linkScene({ from: [0, 0, 0], to: [900, 0, 0], receiver: { antenna: table(20e9) } })
    expect(warningsOf(link)).toMatchObject([{ message: expect.stringContaining('6.0 dB less') }])
  })

  it('is quiet when it is near, or not known', () => {
    for (const frequency of [9.2e9, 11e9, undefined])
      expect(warningsOf(radarScene({ radar: { antenna: table(frequency) } }))).toEqual([])
  })
})
