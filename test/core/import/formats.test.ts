// The formats of receivers, maps, recorders and solvers, and what holds them.
import { gzipSync, strToU8, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { IMPORT_LIMITS } from '../../../core/import/limits'
import { gainAt, imported, lines, partOf, refusalOf, reportOf, steps } from '../../support/imports'
import { EQUATOR_DEGREE, GEOJSON, GRASP, IGC, kml, NEC, NMEA, NSMA, sentence, wav } from './files'

const near = (...values) => values.map((value) => expect.closeTo(value, 3))
/** From 0° N, 10° E at 500 m, to 0.01° further east and 600 m, in 20 s. */
const EASTWARD = [
  { time: 0, position: near(0, 0, 500) },
  { time: 20, position: near(0.01 * EQUATOR_DEGREE, 0, 600) },
]
const [START, END] = ['2024-01-31T23:59:50Z', '2024-02-01T00:00:10Z']
const FIXES = [
  { time: START, lat: 0, lon: 10, alt: 500 },
  { time: END, lat: 0, lon: 10.01, alt: 600 },
]
const point = ({ time, lat, lon, alt }) => ({
  type: 'Feature',
  properties: { time },
  geometry: { type: 'Point', coordinates: [lon, lat, alt] },
})
const json = JSON.stringify
const feet = (metres) => metres / 0.3048

describe('one track, over midnight', () => {
  test.each([
    ['NMEA', NMEA],
    ['NMEA with no dates', NMEA.replace(/.*RMC.*\n/g, '')],
    ['NMEA with no checksums, behind a logger', NMEA.replace(/\*..$/gm, '').replace(/^\$/gm, '1706745590 $')],
    ['IGC', IGC],
    ['GeoJSON with times', GEOJSON],
    ['GeoJSON under a comment', `// exported\n${GEOJSON}`],
    ['GeoJSON points', json({ type: 'FeatureCollection', features: FIXES.map(point) })],
    [
      'GeoJSON with a fourth number',
      json({
        type: 'LineString',
        coordinates: [
          [10, 0, 500, 1.7e9],
          [10.01, 0, 600, 1.7e9 + 20],
        ],
      }),
    ],
    ['JSON inside JSON', json([{ flight: 'A', result: { tracks: FIXES } }])],
    [
      'FlySight 2',
      lines(
        '$FLYS,1',
        '$COL,GNSS,time,lat,lon,hMSL',
        '$UNIT,GNSS,,deg,deg,m',
        '$DATA',
        FIXES.map((fix) => `$GNSS,${Object.values(fix)}`),
      ),
    ],
    ['JSON lines', lines(FIXES.map(({ time, ...position }) => json({ time, position })))],
    ['JSON columns', json({ time: [START, END], lat: [0, 0], lon: [10, 10.01], alt: [500, 600] })],
    [
      'a readsb trace, with geometric altitudes in place',
      json({
        icao: 'a',
        timestamp: 1.7e9,
        trace: [
          [0, 0, 10, feet(500), 0, 0, 8],
          [20, 0, 10.01, feet(600), 0, 0, 8],
        ],
      }),
    ],
    [
      'an OpenSky track',
      json({
        icao24: 'a',
        path: [
          [1.7e9, 0, 10, 500, 90, false],
          [1.7e9 + 20, 0, 10.01, 600, 90, false],
        ],
      }),
    ],
    [
      'BaseStation',
      lines(
        FIXES.map(
          ({ time, lat, lon, alt }) =>
            `MSG,3,1,1,4B1234,1,${time.slice(0, 10)},${time.slice(11, 19)},,,,${feet(alt)},,,${lat},${lon},,,0,0,0,0`,
        ),
      ),
    ],
    [
      'OziExplorer',
      lines(
        'OziExplorer Track Point File Version 2.1\nWGS 84\nAltitude is in Feet\nReserved 3\n0,2,255,A,0,0,2,8\n2',
        `0,10,1,${feet(500)},45000.5,,`,
        `0,10.01,0,${feet(600)},${45_000.5 + 20 / 86_400},,`,
      ),
    ],
    [
      'TCX',
      `<TrainingCenterDatabase><Activities><Activity>${FIXES.map(({ time, lat, lon, alt }) => `<Lap><Track><Trackpoint><Time>${time}</Time><Position><LatitudeDegrees>${lat}</LatitudeDegrees><LongitudeDegrees>${lon}</LongitudeDegrees></Position><AltitudeMeters>${alt}</AltitudeMeters></Trackpoint></Track></Lap>`).join('')}</Activity></Activities></TrainingCenterDatabase>`,
    ],
    [
      'a long GPX, which is read in pieces',
      `<gpx><trk><trkseg>${FIXES.map(({ time, lat, lon, alt }) => `<trkpt lat = "${lat}" lon="${lon}">${'<é>ü</é>'.replaceAll('é', 'cmt').repeat(9000)}<ele>${alt}</ele><time>${time}</time></trkpt>`).join('')}</trkseg></trk></gpx>`,
    ],
    [
      "KML in a folder's time span",
      kml(
        `<Folder><TimeSpan><begin>${START}</begin><end>${END}</end></TimeSpan><Placemark><LineString><coordinates>10,0,500 10.01,0,600</coordinates></LineString></Placemark></Folder>`,
      ),
    ],
  ])('%s', (_, file) => {
    const { kind, part, origin } = imported(file)
    expect([kind, origin.longitude, part.map(({ waypoints }) => waypoints)]).toEqual(['track', 10, [EASTWARD]])
  })
})

test('NMEA counts what it leaves out, and knows its hemispheres', () => {
  const gga = (time, quality = 1) =>
    sentence(`GNGGA,${time},3330.000,S,07015.${time.slice(-3)},W,${quality},08,1.0,20.0,M,30.0,M,,`)
  const { part, origin, notes } = imported(
    lines(
      gga('100000'),
      gga('100001', 0),
      gga('100002').replace('3330', '3331'),
      gga('100003'),
      sentence('GPGSV,1,1,0'),
    ),
  )
  expect([origin.latitude, origin.longitude, part[0].waypoints.length]).toEqual([-33.5, -70.25, 2])
  expect(notes).toMatch(/1 sentence marked as having no fix \(line 2\).*wrong checksum \(line 3\).*not used: "GPGSV"/s)
})

test("KML's timed points are parted by name only where they would zigzag", () => {
  const file = (latitudeAt) =>
    kml(
      steps(10, 19, 1)
        .map(
          (t) =>
            `<Placemark><name>${'AB'[t % 2]}</name><TimeStamp><when>2024-03-01T10:00:${t}Z</when></TimeStamp><Point><coordinates>${10 + t / 1e4},${latitudeAt(t)}</coordinates></Point></Placemark>`,
        )
        .join(''),
    )
  expect(partOf(file((t) => (t % 2) / 100)).map(({ id }) => id)).toEqual(['A', 'B'])
  expect(partOf(file(() => 0))).toHaveLength(1)
})

test('marked places are a list of targets', () => {
  const places = kml(
    [10, 10.01]
      .map((lon) => `<Placemark><name>At ${lon}</name><Point><coordinates>${lon},0,7</coordinates></Point></Placemark>`)
      .join(''),
  )
  const features = [10, 10.01].map((lon) => ({ ...point({ lat: 0, lon, alt: 7 }), properties: { name: `At ${lon}` } }))
  for (const file of [places, json({ type: 'FeatureCollection', features })])
    expect(partOf(file)[1]).toMatchObject({ name: 'At 10.01', position: near(0.01 * EQUATOR_DEGREE, 0, 7) })
  expect(refusalOf(places, 'track')).toContain('import them as a list of targets')
})

describe('recordings', () => {
  const wanted = { re: [0.5, -0.25], im: [0, 0.75] }
  const values = [0.5, 0, -0.25, 0.75]

  test.each([
    [
      '8 bits',
      wav(
        1,
        8,
        Uint8Array.from(values, (value) => 128 + 128 * value),
      ),
    ],
    [
      '16 bits',
      wav(
        1,
        16,
        Int16Array.from(values, (value) => 2 ** 15 * value),
      ),
    ],
    ['24 bits', wav(1, 24, Uint8Array.from(values.flatMap((value) => [0, 0, 128 * value])))],
    ['floats', wav(3, 32, Float32Array.from(values))],
  ])('a WAV file of %s', (_, file) => {
    expect(partOf(file)).toMatchObject({ ...wanted, sampleRate: 48_000 })
    expect(partOf(file, 'waveform', { channel: '2' }).re).toEqual(wanted.im)
    expect(refusalOf(file.subarray(0, -1))).toContain('cut short')
  })

  test('raw samples need a type and a rate', () => {
    const bytes = new Uint8Array(Int16Array.from(Array(4).fill(values).flat(), (value) => 2 ** 15 * value + 1).buffer)
    expect(refusalOf(bytes, 'waveform')).toMatch(/\[datatype\]/)
    expect(refusalOf(bytes, undefined, {}, 'a.cs16')).toMatch(/\[sampleRate\]/)
    const part = partOf(bytes, undefined, { datatype: 'ci16', sampleRate: '5 MHz' })
    expect([part.sampleRate, part.re[1], part.im[1]]).toEqual([5e6, ...near(-0.25, 0.75)])
    expect(refusalOf(bytes, undefined, { datatype: 'cf32', sampleRate: '5 MHz' })).toMatch(
      /is that the type\? \[datatype\]/,
    )
  })
})

describe('antennas', () => {
  // Off boresight, each loses 0.1 dB a degree in azimuth, and 0.25 dB a degree upwards but 0.5 downwards.
  const angles = steps(-40, 40, 20)
  const across = (azimuth) => -Math.abs(azimuth) / 10
  const up = (elevation) => (elevation > 0 ? -elevation / 4 : elevation / 2)
  test.each([
    [
      'columns',
      lines(
        'Angle,Horizontal (dBi),Vertical (dBi)',
        angles.map((a) => `${a},${9 + across(a)},${9 + up(a)}`),
      ),
    ],
    [
      'rows',
      lines(
        'az,el,gain_dbi',
        angles.map((a) => `${a},0,${9 + across(a)}`),
        angles.map((a) => `0,${a},${9 + up(a)}`),
      ),
    ],
    [
      'MSI',
      lines(
        'GAIN 9 dBi',
        'HORIZONTAL 5',
        angles.map((a) => `${a} ${-across(a)}`),
        'VERTICAL 5',
        angles.map((a) => `${a} ${-up(-a)}`),
      ),
    ],
    [
      'NSMA',
      lines(
        'GUNITS:,DBD/DBR',
        'MDGAIN:,6.85',
        'PATCUT:,AZ',
        angles.map((a) => `${a},${across(a)},`),
        'PATCUT:,EL',
        angles.map((a) => `${a},${up(a)},`),
      ),
    ],
  ])('of two cuts in %s, the horizontal one gives azimuth and the vertical one elevation', (_, file) => {
    const antenna = partOf(file, 'antenna')
    const directions = [
      [20, 0],
      [0, 20],
      [0, -20],
      [40, 20],
    ]
    expect(directions.map((direction) => gainAt(antenna, ...direction))).toEqual(near(7, 4, -1, 0))
  })

  test.each([
    ['RHCP (dBi),LHCP (dBi)'],
    ['dB(GainTheta),dB(GainPhi)'],
    ['Horizontal (dBi),Vertical (dBi)'],
    ['co_pol_dbi,cross_pol_dbi'],
  ])('%s add in power', (titles) => {
    const file = lines(`theta,phi,${titles}`, '90,0,7,7', '90,10,0,-300')
    expect(partOf(file, 'antenna').gainDbi).toEqual([near(7 + 10 * Math.log10(2), 0)])
    expect(partOf(file, 'antenna', { column: '1' }).gainDbi).toEqual([[7, 0]])
  })

  test('of the two polarizations of an RCS, the stronger is the co-polar one', () => {
    const file = lines('theta,phi,RCS Theta (dBsm),RCS Phi (dBsm)', '90,0,-60,6', '90,10,-60,0')
    expect(partOf(file).rcsDbsm).toEqual([[6, 0]])
  })

  test('one polarization alone is said to be so', () => {
    expect(imported(lines('theta,phi,Gain Theta (dBi)', '90,0,7', '90,10,0')).notes).toContain('in one polarization')
  })

  test("a chamber's blocks are told apart by polarization and frequency", () => {
    const block = (name, gain) => [
      `${name},Frequency (MHz),,,`,
      ...[900, 1800].flatMap((f, i) => [
        `,${f},Theta Angle (deg),60,90`,
        ',,Phi Angle (deg),Gain (dBi),Gain (dBi)',
        `,,0,1,${gain + i}`,
        ',,10,2,3',
      ]),
    ]
    const file = lines('Polarization,,,,', block('Theta', -8), block('Total', 5))
    expect(refusalOf(file)).toMatch(/2 frequencies/)
    expect(gainAt(partOf(file, 'antenna', { frequency: '1.8 GHz' }), 0, 0)).toBeCloseTo(6)
  })

  test('NEC, NSMA and GRASP may hold several frequencies or polarizations', () => {
    expect(partOf(NEC, 'antenna', { frequency: '300 MHz' }).gainDbi).toEqual([[3], [-200]])
    expect(gainAt(partOf(NSMA), 0, 0)).toBeCloseTo(12)
    expect(gainAt(partOf(NSMA, 'antenna', { case: 'V/H' }), 0, 0)).toBeCloseTo(-18)
    expect(refusalOf(GRASP + GRASP)).toMatch(/2 cases/)
    expect(gainAt(partOf(GRASP), 0, 90)).toBeCloseTo(20)
  })
})

describe('archives', () => {
  const members = {
    'ReadMe.txt': strToU8('Read me'),
    'notes.txt': strToU8('Measured in May'),
    'plot.png': new Uint8Array(9),
    'gain.csv': strToU8(lines('az,gain_dbi', '0,5', '9,3')),
    'jet/rcs.csv.gz': gzipSync(strToU8(lines('az,rcs_dbsm', '0,1', '9,2'))),
  }

  test('offer their data files, and take the one that holds what is wanted', () => {
    const { kind, settings } = reportOf(zipSync(members))
    expect([kind, settings.find(({ option }) => option === 'member').choices]).toEqual([
      'antenna',
      ['notes.txt', 'gain.csv', 'jet/rcs.csv.gz'],
    ])
    for (const [as, options] of [['signature'], [undefined, { member: '3' }], [undefined, { sheet: 'jet/rcs.csv.gz' }]])
      expect(partOf(zipSync(members), as, options).rcsDbsm).toEqual([[1, 2]])
  })

  test('with no data say what they hold', () => {
    expect(refusalOf(zipSync({ 'a.pdf': strToU8('%PDF') }))).toBe('found no data file in the archive, only a.pdf')
  })
})

test.each([
  ['\x0e\x10\0\0\0\0\0\0.FIT', 'Garmin FIT file; convert it to GPX'],
  ['ULog\x01\x125', 'PX4 flight log'],
  ['PAR1\0\0', 'Parquet table; save it as CSV'],
  ['<!DOCTYPE html><html>', 'web page'],
  ['FileType=text/acmi/tacview\n', 'Tacview'],
  ['stk.v.11.0\nBEGIN Ephemeris\n', 'STK ephemeris'],
  ['!AIVDM,1,1,,A,13u?etPv2;0n:dDPwUM1U1Cb069D,0*24\n', 'encoded AIS messages'],
  ['version https://git-lfs.github.com/spec/v1\n', 'git lfs pull'],
  [kml('<NetworkLink><Link><href>a.kml</href></Link></NetworkLink>'), 'only links to other files'],
  [json({ type: 'FeatureCollection', crs: { properties: { name: 'EPSG:3857' } }, features: [] }), 'save it in WGS 84'],
])('%j is refused by its name', (start, message) => {
  expect(refusalOf(Buffer.from(start, 'latin1'), 'track')).toContain(message)
})

test('a track too long for a scenario is refused until it is thinned', ({ onTestFinished }) => {
  const { points } = IMPORT_LIMITS
  // As saved in a scenario, the widest waypoint within 10,000 km of the origin has 130 bytes.
  expect(130 * points).toBeLessThan(256 * 2 ** 20)
  onTestFinished(() => Object.assign(IMPORT_LIMITS, { points }))
  IMPORT_LIMITS.points = 10
  const file = lines(
    't,x,y',
    steps(0, 10, 1).map((t) => `${t},${t},0`),
  )
  expect(refusalOf(file)).toMatch(/found 11 waypoints, wanted at most the 10 that fit in a scenario.*\[thin\]/)
  expect(partOf(file, 'track', { thin: '2' })[0].waypoints).toHaveLength(6)
})
