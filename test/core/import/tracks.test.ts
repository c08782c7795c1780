import { strToU8, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { importFile } from '../../../core/import'
import { parseScenario } from '../../../core/scenario/parse'
import { imported, lines, partOf, refusalOf, steps } from '../../support/imports'
import { EQUATOR_DEGREE, GPX, KML_TRACK, kml, mat, matrix, OPENSKY, xlsx } from './files'

const east = (time, degrees, height) => ({
  time,
  position: [expect.closeTo(degrees * EQUATOR_DEGREE, 3), 0, expect.closeTo(height, 6)],
})
const timesOf = (file, options) => partOf(file, 'track', options)[0].waypoints.map(({ time }) => time)
const near = (...values) => values.map((value) => expect.closeTo(value, 4))

describe('recorded tracks', () => {
  test('OpenSky is timed by its fixes, and keeps ids as text', () => {
    const { part, origin, notes } = imported(OPENSKY, undefined)
    expect(origin).toEqual({ latitude: 0, longitude: 10, altitude: 0 })
    expect(part.map(({ id, name }) => [id, name])).toEqual([
      ['4e1234', 'AB12'],
      ['007500', 'CD3'],
      ['aaaaaa', 'EF4'],
    ])
    // The barometric height stands in, moved by the 100 m between the two.
    expect(part[0].waypoints).toEqual([east(0.5, 0, 1000), east(20.5, 0.04, 1050)])
    expect(part[1].waypoints).toEqual([east(0, 0.5, 400), east(10, 0.51, 450)])
    expect(part[2].waypoints[1]).toEqual({ time: 21, position: near(EQUATOR_DEGREE, -50, 312) })
    expect(notes).toMatch(/dropped: 1 row with no usable "lastposupdate" \(line 7\)\ndropped: 1 fix repeating/)
    expect(parseScenario({ version: 1, origin, platforms: part }).platforms).toHaveLength(3)
  })

  test('Flightradar24 and the traffic library are in feet', () => {
    const flightradar = lines(
      'Timestamp,UTC,Callsign,Position,Altitude,Speed,Direction',
      '1700000010,2023-11-14T22:13:30Z,AB12,"0,10.01",2000,200,90',
      '1700000000,2023-11-14T22:13:20Z,,"0.0,10.0",1000,200,90',
    )
    const record = (timestamp, longitude, altitude) => ({
      timestamp,
      callsign: 'AB12',
      latitude: 0,
      longitude,
      altitude,
      groundspeed: 200,
    })
    for (const file of [flightradar, JSON.stringify([record(1.7e12, 10, 1000), record(1.7e12 + 1e4, 10.01, 2000)])]) {
      expect(partOf(file, undefined)).toMatchObject([
        { id: 'AB12', waypoints: [east(0, 0, 304.8), east(10, 0.01, 609.6)] },
      ])
    }
  })

  test('distance and bearing from the origin are those of the ellipsoid', () => {
    // The WGS 84 quarter meridian is 10,001,965.729 m.
    expect(partOf(lines('t,lat,lon', '0,0,5', '9e4,90,5'), 'track')[0].waypoints[1].position).toEqual([
      0,
      expect.closeTo(10_001_965.729, 2),
      0,
    ])
    const overTheLine = partOf(lines('t,lat,lon,alt_m', '0,0,179.99,30', '10,0,-179.99,30'), 'track', {
      origin: '0, 180, 10',
    })
    expect(overTheLine[0].waypoints).toEqual([east(0, -0.01, 20), east(10, 0.01, 20)])
  })

  test("a scenario's origin and ids are respected", () => {
    const files = [{ name: 'a.kml', bytes: strToU8(KML_TRACK) }]
    const { part } = importFile({
      files,
      origin: { latitude: 0, longitude: 9, altitude: 0 },
      takenIds: ['ab12'],
    }).imported
    expect(part).toMatchObject([{ id: 'AB12-2', name: 'AB12', waypoints: [east(0, 1, 500), east(10, 1.01, 600)] }])
    const { notes } = importFile({
      files,
      origin: { latitude: 0, longitude: 9, altitude: 0 },
      options: { origin: '0, 10' },
    })
    expect(notes.map(({ text }) => text).join()).toContain("replaces the scenario's origin")
  })

  test('GPX segments are platforms, and a route is followed at a speed', () => {
    const part = partOf(GPX, 'track', { speed: '400.75 km/h' })
    expect(part.map(({ id }) => id)).toEqual(['Zurich-back', 'Zurich-back-2', 'Plan'])
    expect(part[1]).toMatchObject({ name: 'Zürich & back', waypoints: [east(30, 0.03, 140), east(40, 0.04, 150)] })
    expect(part[2].waypoints[1].time).toBeCloseTo(20, 3)
  })

  test('KML comes as a track, as timed points, as a line, or zipped', () => {
    const wanted = [{ waypoints: [east(0, 0, 500), east(10, 0.01, 600)] }]
    const fix = (second, place) =>
      `<Placemark><TimeStamp><when>2024-03-01T10:00:${second}Z</when></TimeStamp><Point><coordinates>${place}</coordinates></Point></Placemark>`
    const line =
      '<Placemark><LineString><coordinates>\n 10,0,500\n 10.01, 0, 600 </coordinates></LineString></Placemark>'
    expect(partOf(KML_TRACK, 'track')).toMatchObject(wanted)
    expect(partOf(zipSync({ 'icon.png': new Uint8Array(9), 'doc.kml': strToU8(KML_TRACK) }), undefined)).toMatchObject(
      wanted,
    )
    const points = imported(
      kml(`<Folder>${fix(10, '10,0,500')}${fix(20, '10.01,0,600')}</Folder><Folder>${line}</Folder>`),
      'track',
    )
    expect(points).toMatchObject({ part: wanted, notes: expect.stringMatching(/clampToGround.*1 path drawn beside/s) })
    expect(timesOf(kml(line))).toEqual(near(0, Math.hypot(0.01 * EQUATOR_DEGREE, 100) / 100))
  })

  test('a long gap ends a platform', () => {
    const file = lines(
      'time,x,y',
      [0, 1, 2, 4000, 4001].map((time) => `${1.7e9 + time},${time},0`),
    )
    expect(partOf(file, 'track').map(({ waypoints }) => waypoints.length)).toEqual([3, 2])
  })

  test('smoothing leaves a parabola alone, and takes out jitter', () => {
    const file = (jitter) =>
      lines(
        't,x,y',
        steps(0, 40, 1).map((t) => `${t},${t * t},${t % 2 ? jitter : -jitter}`),
      )
    expect(partOf(file(0), 'track', { smooth: '10 s' })).toEqual(partOf(file(0), 'track'))
    // The 11-point Savitzky–Golay weights are (−36, 9, 44, 69, 84, 89, …)/429, whose alternating sum is 89 − 2·(84 − 69 + 44 − 9 − 36).
    expect(partOf(file(429), 'track', { smooth: '10 s' })[0].waypoints[21].position).toEqual(near(441, 61, 0))
  })
})

describe('times', () => {
  const at = (...times) =>
    lines(
      'Time;X (km);Y (km)',
      times.map((time, i) => `${time};${i};0`),
    )

  test.each([
    ['2024-01-31T23:59:30Z', '2024-02-01T05:30:30+05:30'],
    ['2024-01-31 23:59:30.5+00:00', '2024-01-31 19:00:30,5 -0500'],
    ['2024/01/31 23:59:30', '2024/02/01 00:00:30'],
    ['31.01.2024 23:59:30', '01.02.2024 00:00:30'],
    ['31/01/2024 23:59:30', '01/02/2024 00:00:30'],
    ['1/31/24 11:59:30 PM', '2/1/24 12:00:30 AM'],
    ['31 Jan 2024 23:59:30', 'Thu, February 1, 2024 00:00:30 UTC'],
    ['20240131T235930Z', '20240201T000030Z'],
    ['2024-01-31 23:59:30Z.515', '2024-02-01 00:00:30Z.515'],
    ['20240131235930', '20240201000030'],
    ['23:59:30', '00:00:30'],
    ['59:30.5', '00:30.5'],
    ['1706745570000', '1706745630000'],
    ['45322.9996527778', '45323.0003472222'],
    ['0 min', '1 min'],
  ])('%s is a minute before %s', (first, second) => {
    expect(timesOf(at(first, second))).toEqual([0, 60])
  })

  test('a date and a time may have a column each, or be parted by the separator', () => {
    expect(timesOf(lines('date,time,x,y', '2024-01-30,12:00:00,0,0', '2024-01-31,12:00:00,1,0'))).toEqual([0, 86_400])
    expect(timesOf(lines('time x y', '2024-01-30 12:00:00 0 0', '2024-01-30 12:00:05 1 0'))).toEqual([0, 5])
  })

  test("a workbook's dates and clock times are told by their format", () => {
    const clocks = [
      ['time', 'x', 'y'],
      [{ clock: 0.5 }, 0, 0],
      [{ clock: 0.5 + 10.5 / 86_400 }, 1, 0],
    ]
    expect(timesOf(xlsx(clocks))).toEqual([0, 10.5])
    const { part, notes } = imported(xlsx(clocks.map((row, r) => [r ? { date: 45_356 + r } : 'date', ...row])), 'track')
    expect(part[0].waypoints[1].time).toBe(86_410.5)
    expect(notes).toContain('2024-03-06T12:00:00')
  })

  test("of a logger's two times, the finer is taken", () => {
    const rows = steps(0, 1500, 250).map((ms) => `${ms},2024-03-05 10:00:0${Math.floor(ms / 1000)},0,${ms / 1e7},100`)
    const file = lines('time(millisecond),datetime(utc),latitude,longitude,altitude_above_seaLevel(feet)', rows)
    expect(partOf(file, 'track')[0].waypoints).toEqual(steps(0, 1.5, 0.25).map((time) => east(time, time / 1e4, 30.48)))
  })

  test('elapsed times are kept', () => {
    expect(timesOf(at(100, 110.5))).toEqual([100, 110.5])
  })

  test('day or month is asked only where it changes the track', () => {
    const file = at('01/02/2024 23:00', '02/02/2024 01:00')
    expect(refusalOf(file, 'track')).toMatch(
      /line 2: "01\/02\/2024 23:00" may have the day or the month first \[dateOrder\]/,
    )
    expect(timesOf(file, { dateOrder: 'day-first' })).toEqual([0, 7200])
    expect(imported(at('01/02/2024 10:00', '01/02/2024 10:01'), 'track').notes).toContain(
      'does not change the waypoints',
    )
  })
})

describe('plain tracks and target lists', () => {
  test('a column tells targets apart, unless it only numbers the rows', () => {
    const rows = ['0,7,0,0', '0,8,5,5', '1,7,1,0', '1,8,5,6']
    for (const name of ['id', 'track'])
      expect(partOf(lines(`t,${name},x,y`, rows), 'track').map(({ id }) => id)).toEqual(['7', '8'])
    expect(partOf(lines('id,t,x,y', '1,0,0,0', '2,1,5,0', '3,2,9,0'), 'track')).toHaveLength(1)
  })

  test('columns with no titles are metres, or degrees where they look it', () => {
    expect(imported(lines('0 0 0 100', '1 10 0 100'), 'track')).toMatchObject({
      origin: undefined,
      notes: expect.stringContaining('time, x, y, z'),
    })
    expect(imported(lines('0,51.51,-0.12,300', '9,51.52,-0.12,300'), 'track').origin).toMatchObject({
      latitude: 51.51,
      longitude: -0.12,
    })
    expect(partOf(lines('A,10,20,30'), 'targets')).toMatchObject([{ id: 'A', position: [10, 20, 30] }])
  })

  test.each([
    ['a table', lines('Time,Position_1,Position_2,Position_3', '0 sec,1,2,3', '5 sec,4,5,6')],
    ['rows', mat([matrix('t', [2, 1], [0, 5]), matrix('pos', [2, 3], [1, 4, 2, 5, 3, 6])])],
    ['columns', mat([matrix('t', [1, 2], [0, 5]), matrix('position', [3, 2], [1, 2, 3, 4, 5, 6])])],
  ])("MATLAB's position vectors come as %s", (_, file) => {
    expect(partOf(file)[0].waypoints).toEqual([
      { time: 0, position: [1, 2, 3] },
      { time: 5, position: [4, 5, 6] },
    ])
  })

  test('what a title says in brackets is never passed over', () => {
    const positionIn = (...rows) => partOf(lines(rows), 'targets')[0].position
    expect(positionIn('x (in),y (kyd),Alt (FL)', '100,2,350')).toEqual(near(2.54, 1828.8, 10_668))
    expect(positionIn('x,y,FL', '0,0,350')).toEqual(near(0, 0, 10_668))
    expect(imported(lines('Lat (S),Longitude (°W)', '33.9,70.6')).origin).toMatchObject({
      latitude: -33.9,
      longitude: -70.6,
    })
    expect(timesOf(lines('Time (mm:ss),x,y', '00:00,0,0', '01:30,9,0'))).toEqual([0, 90])
    expect(refusalOf(lines('x,y,Speed (Mach),heading', '1,2,0.8,0'))).toContain('found the unit "mach"')
  })

  test('AIS speeds are in knots', () => {
    const [ship] = partOf(lines('MMSI,LAT,LON,SOG,COG', '211000001,54,8,10,90'))
    expect(ship.velocity).toEqual(near(18_520 / 3600, 0, 0))
  })

  test('a height that jumps is kept, and its track named', () => {
    expect(imported(lines('t,id,lat,lon,alt', '0,A,0,0,9000', '5,A,0,0.001,2000'), 'track').notes).toContain(
      'jumps by over 150 m/s in A',
    )
  })

  test('degrees may have minutes, seconds and a hemisphere', () => {
    const { origin } = imported(
      lines('time\tLatitude\tLongitude', `0\t33°30'36"S\t70° 15.3' W`, '9\t33.6 S\tW70.3'),
      'track',
    )
    expect(origin).toMatchObject({ latitude: expect.closeTo(-33.51, 9), longitude: expect.closeTo(-70.255, 9) })
  })

  test('targets take names, units, RCS and fluctuation', () => {
    const file = lines(
      'Name,X (km),Y (nmi),Altitude (ft),vx (kt),Vy [km/h],RCS (m²),Swerling,colour',
      'Big ship,1,1,100,360,36,1000,1,grey',
      'truth,2,0,0,,0,,0,red',
    )
    const { part, notes } = imported(file, undefined)
    expect(part[0]).toEqual({
      id: 'Big-ship',
      name: 'Big ship',
      position: [1000, 1852, 30.48],
      velocity: [185.2, 10, 0],
      target: { signature: { type: 'constant', rcsDbsm: 30 }, fluctuation: 'swerling1' },
    })
    expect(notes).toMatch(/"vx \(kt\)" is empty in 1.*not used: "colour"/s)
    expect(parseScenario({ version: 1, platforms: part }).platforms[1].id).toBe('truth-2')
  })

  test("azimuth is the scenario's, and bearing and heading are the compass's", () => {
    expect(partOf(lines('range_km,azimuth,elevation,range rate', '2,90,30,-10'), 'targets')).toMatchObject([
      { position: near(0, 1000 * Math.sqrt(3), 1000), velocity: near(0, -5 * Math.sqrt(3), -5) },
    ])
    expect(partOf(lines('range,bearing,altitude,speed,heading', '500,90,300,20,180'), 'targets')).toMatchObject([
      { position: near(400, 0, 300), velocity: near(0, -20, 0) },
    ])
    expect(partOf(lines('lat,lon,alt', '0,10,5', '0,11,6'), 'targets')[1].position).toEqual(near(EQUATOR_DEGREE, 0, 6))
  })

  test('what cannot be a track is refused by name', () => {
    expect(refusalOf(lines('time,lat,alt', '0,1,2', '1,1,2'), 'track')).toMatch(
      /found the columns "time", "lat", "alt"; wanted x and y/,
    )
    expect(refusalOf(lines('time,x,y', '0,1,2'), 'track')).toMatch(/no track of two or more/)
    expect(refusalOf(lines('t,lat,lon', '0,120,30', '1,121,30'), 'track')).toMatch(/swapped/)
    expect(refusalOf(lines('x,y,rcs', '0,1,2'), 'targets')).toMatch(/dBsm or m²/)
  })
})
