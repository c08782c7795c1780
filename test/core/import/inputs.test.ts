// Made-up files in the manner of real loggers and solvers, each with the value that it must give.
import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { gainAt, imported, refusalOf, speedsOf } from '../../support/imports'

const folder = new URL('../../fixtures/import/', import.meta.url)
const bytesOf = (name) => readFileSync(new URL(name, folder))
const near = (values, digits = 0) => values.map((value) => expect.closeTo(value, digits))
const timesOf = ({ waypoints }) => waypoints.map(({ time }) => time)
const heightsOf = ({ waypoints }) => waypoints.map(({ position }) => position[2])

/** Metres in a thousandth of a degree of latitude at 47.37° N, from the meridian's radius of curvature. */
const MILLIDEGREE = 111.178

const CASES = {
  'hemisphere-columns.csv': [
    'track',
    ({ origin, part: [{ waypoints }] }) => {
      expect(origin).toMatchObject({ latitude: -33.9, longitude: -70.7 })
      expect(waypoints[2].position).toEqual(near([-185, -222, 520]))
    },
  ],
  'trajectory-id.csv': [
    'track',
    ({ part }) => expect(part.map(speedsOf)).toEqual([near([1.11, 1.11], 2), near([1.11, 1.11], 2)]),
  ],
  'xy-are-degrees.csv': [
    'track',
    ({ part: [track], notes }) => {
      expect(track.waypoints[2].position).toEqual(near([151, 222, 0]))
      expect(speedsOf(track)).toEqual(near([13.4, 13.4], 1))
      expect(notes).toContain('warning: "X" and "Y" were read as longitude and latitude')
    },
  ],
  'fr24-granular.csv': [
    'track',
    ({ part: [track], notes }) => {
      expect([timesOf(track), speedsOf(track), heightsOf(track)]).toEqual([
        [0, 1, 2],
        near([200, 200]),
        [3048, 3048, 3048],
      ])
      expect(notes).toContain('1 row marked as having no fix')
    },
  ],
  'units-above-header.csv': ['track', ({ part: [track] }) => expect(heightsOf(track)).toEqual([1371.6, 1402.08])],
  'hhmmss-times.csv': ['track', ({ part: [track] }) => expect(timesOf(track)).toEqual([0, 10, 20])],
  'kml-timespan.kml': [
    'track',
    ({ part: [track] }) =>
      expect([timesOf(track), speedsOf(track)]).toEqual([near([0, 111, 222], 2), near([10, 10], 1)]),
  ],
  'dji-dotted-names.csv': [
    'track',
    ({ origin, part: [track], notes }) => {
      expect(origin).toMatchObject({ latitude: 47.37, longitude: 8.54 })
      expect([speedsOf(track), heightsOf(track)]).toEqual([near([10, 10], 1), [30, 30, 30]])
      expect(notes).toContain('not used: "CUSTOM.isPhoto", "CUSTOM.isVideo", "OSD.flycState", "OSD.motorOn", "APP.tip"')
    },
  ],
  'ais-not-available.csv': [
    'targets',
    ({ part, notes }) => {
      const tenKnots = 18_520 / 3600
      expect(part.map(({ velocity }) => velocity)).toEqual([
        near([tenKnots, 0, 0], 5),
        near([0, -tenKnots, 0], 5),
        [0, 0, 0],
      ])
      expect(notes).toMatch(/102.3 in "SOG" means "not available".*360.0 in "COG" means "not available"/s)
    },
  ],
  'azimuth-true.csv': ['targets', ({ part }) => expect(part[0].position).toEqual([10_000, 0, 0])],
  'two-components.csv': [
    'antenna',
    ({ part }) => expect(gainAt(part, 0, 0)).toBeCloseTo(10 * Math.log10(10 ** 0.6 + 10 ** -2.5), 6),
  ],
  'stk-phi-theta.txt': [
    'antenna',
    ({ part }) =>
      expect([gainAt(part, 0, 90), gainAt(part, 120, 80), gainAt(part, 50, 70.001)]).toEqual(near([20, 14, 3], 2)),
  ],
  'nec2-dipole.out': [
    'antenna',
    ({ part, notes }) => {
      expect(part.elevation).toEqual([-90, -60, -30, 0, 30, 60, 90])
      expect(part.gainDbi.map(([gain]) => gain)).toEqual([-200, -5.42, 0.38, 2.13, 0.38, -5.42, -200])
      expect(notes).not.toContain('dropped')
    },
  ],
  'chamber-blocks.csv': [
    'antenna',
    ({ part }) => expect([0, 120, -120].map((azimuth) => gainAt(part, azimuth, 0))).toEqual(near([5, -3, -4], 6)),
  ],
  'data-beside-pdf.zip': ['signature', ({ part }) => expect(part.rcsDbsm).toEqual([[8, 3, 10, 3, 8]])],
  // Its three fixes share one instant, and its checksums are wrong: 0.2 kt on a course of 10°.
  'track.nmea': [
    'track',
    ({ origin, part: [track], notes }) => {
      expect([origin.latitude, origin.longitude]).toEqual(near([47.37, 8.54], 9))
      expect(track.waypoints).toEqual([
        { time: 0, position: [0, 0, 430] },
        { time: 1, position: near([0.01787, 0.10133, 430], 4) },
      ])
      expect(notes).toMatch(/most checksums are wrong.*2024-03-15T10:00:00/s)
    },
  ],
  'track.igc': [
    'track',
    ({ part: [{ waypoints }] }) =>
      expect(waypoints).toEqual([
        { time: 0, position: [0, 0, 450] },
        { time: 10, position: near([0, MILLIDEGREE, 455], 2) },
      ]),
  ],
  'track.geojson': [
    'track',
    ({ part: [{ waypoints }] }) => expect(waypoints[1].position).toEqual(near([0, 10 * MILLIDEGREE, 450], 1)),
  ],
  'readsb-trace.json': [
    'track',
    ({ part: [track], notes }) => {
      expect([track.id, track.waypoints[1]]).toEqual([
        '000001',
        { time: 10, position: near([0, 11.6 * MILLIDEGREE, 10_200 * 0.3048], 1) },
      ])
      expect(notes).toContain('above the WGS 84 ellipsoid')
    },
  ],
  // Its second pair of 16-bit numbers is 0x1ff7, 0x04f6.
  'iq.wav': [
    'waveform',
    ({ part: { sampleRate, re, im } }) =>
      expect([sampleRate, re.length, re[1], im[1]]).toEqual([48_000, 100, 0x1ff7 / 2 ** 15, 0x04f6 / 2 ** 15]),
  ],
  // A chirp of phase 0.01·n².
  'iq.cf32': [
    'waveform',
    ({ part: { sampleRate, re, im } }) => {
      expect(refusalOf(bytesOf('iq.cf32'), 'waveform', {}, 'iq.cf32')).toMatch(/do not say their rate \[sampleRate\]/)
      expect([sampleRate, re.length, re[50], im[50]]).toEqual([2e6, 100, ...near([Math.cos(25), Math.sin(25)], 6)])
    },
    { sampleRate: '2 MHz' },
  ],
  'grasp.cut': [
    'antenna',
    ({ part }) =>
      expect([gainAt(part, 0, 90), gainAt(part, 0, 60), gainAt(part, 90, 60)]).toEqual(
        near(
          [10, 5, 4].map((field) => 20 * Math.log10(field)),
          6,
        ),
      ),
  ],
  'nsma.adf': [
    'antenna',
    ({ part }) =>
      expect([0, -90, 90, 180].map((azimuth) => gainAt(part, azimuth, 0))).toEqual(near([12, 0, -3, -13], 6)),
  ],
}

test('every input has a case', () => {
  expect(Object.keys(CASES).sort()).toEqual(readdirSync(folder).sort())
})

test.each(Object.entries(CASES))('%s', (name, [kind, check, options]) => {
  check(imported(bytesOf(name), kind, options, name))
})
