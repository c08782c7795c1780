// Tables as loggers write them, and the checks that the result makes sense.
import { describe, expect, test } from 'vitest'
import { imported, lines, partOf, refusalOf, reportOf, speedsOf, steps } from '../../support/imports'
import { EQUATOR_DEGREE } from './files'

const near = (...values) => values.map((value) => expect.closeTo(value, 3))
const timesOf = (file, options) => partOf(file, 'track', options)[0].waypoints.map(({ time }) => time)
const heightsOf = (file, options) => partOf(file, 'track', options)[0].waypoints.map(({ position }) => position[2])
const warnedOf = (file, kind = 'track') =>
  reportOf(file, kind).notes.flatMap((note) => (note.kind === 'warning' ? [note.option] : []))
/** Rows of time, latitude and longitude, going east along the equator at 11 m/s. */
const eastward = (count, more = () => '') => steps(0, count - 1, 1).map((t) => `${t},0,${10 + t / 1e4}${more(t)}`)

describe('positions', () => {
  test.each([
    ['time,lat,lat_dir,lon,lon_dir', '33.5,S,70.25,W', '33.501,S,70.25,W'],
    ['time,lat,lon,NS,EW', '33.5,70.25,South,West', '33.501,70.25,South,West'],
    ['time,Latitude,N/S,Longitude,E/W', '-33.5,S,-70.25,W', '-33.501,S,-70.25,W'],
    ['time,LATITUDE N/S,LONGITUDE E/W', '33.5S,070.25W', '33.501S,070.25W'],
    ['time,lat,h1,lon,h2', '3330.000,S,07015.000,W', '3330.060,S,07015.000,W'],
    ['time,lat,lon', '3330.000S,07015.000W', '3330.060S,07015.000W'],
    ['time,lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec', '-33,30,0,-70,15,0', '-33,30,3.6,-70,15,0'],
    ['time,latitudeE7,longitudeE7', '-335000000,-702500000', '-335010000,-702500000'],
    ['time,lat,lon', '-335000000,-702500000', '-335010000,-702500000'],
    ['time,GPS', '-33.5 -70.25', '-33.501 -70.25'],
    ['time,geometry', 'POINT (-70.25 -33.5)', 'POINT (-70.25 -33.501)'],
    ['time,home_lat,home_lon,drone_lat,drone_lon', '1,2,-33.5,-70.25', '1,2,-33.501,-70.25'],
    [
      'time,Device Latitude,Device Longitude,Aircraft Latitude,Aircraft Longitude',
      '1,2,-33.5,-70.25',
      '1,2,-33.501,-70.25',
    ],
    ['%time,field.latitude,field.longitude', '-33.5,-70.25', '-33.501,-70.25'],
    ['timestamp,location-long,location-lat', '-70.25,-33.5', '-70.25,-33.501'],
    ['t,x (deg),y (deg)', '-70.25,-33.5', '-70.25,-33.501'],
  ])('%s: %s', (header, first, second) => {
    const { origin, part } = imported(lines(header, `0,${first}`, `10,${second}`), 'track')
    expect([origin.latitude, origin.longitude]).toEqual([expect.closeTo(-33.5, 9), expect.closeTo(-70.25, 9)])
    expect(part[0].waypoints[1].position).toEqual([expect.closeTo(0, 3), expect.closeTo(-110.9, 1), 0])
  })

  test('a prefix that changes the meaning is not passed over', () => {
    expect(refusalOf(lines('t,home_lat,home_lon', '0,1,2', '1,1,2'), 'track')).toContain('wanted x and y')
    expect(refusalOf(lines('t,accel_x,accel_y', '0,1,2', '1,1,2'), 'track')).toContain('wanted x and y')
    const file = lines('t,pose.orientation.x,pose.position.x,pose.position.y', '0,1,5,6', '1,1,7,8')
    expect(partOf(file, 'track')[0].waypoints[1].position).toEqual([7, 8, 0])
  })

  test('x and y that may be degrees are asked about', () => {
    const file = lines('name,x,y', 'A,10.0001,2.0001', 'B,10.0101,2.0001')
    expect(refusalOf(file, 'targets')).toMatch(/degrees of longitude \[lengthUnit\]/)
    expect(imported(file, 'targets', { lengthUnit: 'deg' }).origin).toMatchObject({
      latitude: 2.0001,
      longitude: 10.0001,
    })
    expect(partOf(file, 'targets', { lengthUnit: 'm' })[1].position).toEqual([10.0101, 2.0001, 0])
  })

  test('UTM is read within one zone', () => {
    const file = (zone) => lines('t,utm_z,utm_e,utm_n', '0,31,499950,5e6', `1,${zone},499960,5e6`)
    expect(partOf(file(31))[0].waypoints[1].position).toEqual([499_960, 5e6, 0])
    expect(refusalOf(file(32))).toContain('several UTM zones')
  })

  test('Earth-centred coordinates are refused by name', () => {
    expect(refusalOf(lines('t,x,y,z', '0,4280000,643000,4670000', '1,4280010,643000,4670000'))).toContain('ECEF')
  })

  test.each([['Azimuth (°T)'], ['true_azimuth'], ['Az (deg from north)'], ['azimuth_cw']])(
    '%s is a bearing',
    (title) => {
      expect(partOf(lines(`range,${title}`, '10,90'), 'targets')[0].position).toEqual([10, 0, 0])
    },
  )
})

describe('heights', () => {
  const at = (header, ...heights) =>
    lines(
      header,
      eastward(heights.length, (t) => `,${heights[t]}`),
    )

  test.each([
    ['a remark above', at('Altitude is in feet\nt,lat,lon,alt', 1000, 1000)],
    ['units above', at('s,deg,deg,ft msl\nt,lat,lon,AltMSL', 1000, 1000)],
    ['no space before the unit', at('t,lat,lon,altft', 1000, 1000)],
    ["Flightradar24's web service", at('timestamp,lat,lon,alt,gspeed,vspeed,track', '1000,20,0,90', '1000,20,0,90')],
    ['sea level beside the ellipsoid', at('t,lat,lon,AltGPS (ft),AltMSL (ft)', '900,1000', '900,1000')],
    ['a column of units', at('t,lat,lon,alt,alt_unit', '1000,ft', '304.8,m')],
    ['a code for no height', at('t,lat,lon,alt_ft', 1000, -9999)],
  ])('are in feet with %s', (_, file) => {
    expect(heightsOf(file)).toEqual([304.8, 304.8])
  })

  test('that are high for metres get a warning', () => {
    expect(imported(at('t,lat,lon,alt', 35_000, 35_000)).notes).toMatch(/warning: .*may be feet/)
    expect(heightsOf(at('t,lat,lon,alt', 35_000, 35_000), { altitudeUnit: 'm' })).toEqual([35_000, 35_000])
  })

  test("ADS-B's geometric altitude is said to be above the ellipsoid", () => {
    const { notes } = imported(at('t,lat,lon,icao24,geoaltitude', 'abc,900', 'abc,900'))
    expect(notes).toContain('"geoaltitude" is above the WGS 84 ellipsoid')
  })
})

describe('times', () => {
  test.each([
    ['time', '095950', '100010'],
    ['utc', '235950.0', '10.0'],
    ['DATE,TIME', '240131,235950', '240201,000010'],
    ['date,time', '310124,235950', '010224,000010'],
    ['date,time', '20240131,23:59:50', '20240201,00:00:10'],
    ['year,month,day,hour,minute,second', '2024,1,31,23,59,50', '2024,2,1,0,0,10'],
    ['time,ms', '10:00:00,500', '10:00:20,500'],
    ['stamp.secs,stamp.nsecs', '1700000000,500000000', '1700000020,500000000'],
    ['Lcl Date,Lcl Time', '2024-01-31,23:59:50', '2024-02-01,00:00:10'],
    ['recorded', '2024-01-31 23:59:50', '2024-02-01 00:00:10'],
    ['OSD.flyTime,OSD.flyTime [s]', '0m 0.0s,0', '0m 20.0s,20'],
    ['TimeUS', '0', '20000000'],
    ['Milliseconds,AbsoluteTime', '0,6e10', '20000,6e10'],
    ['date,when', '2024-01-31,23:59:50', '2024-02-01,00:00:10'],
  ])('%s: %s is 20 s before %s', (header, first, second) => {
    expect(timesOf(lines(`${header},x,y`, `${first},0,0`, `${second},100,0`))).toEqual([0, 20])
  })

  test('a fraction in a column of its own is added', () => {
    expect(timesOf(lines('time,ms,x,y', '10:00:00,0,0,0', '10:00:00,200,1,0'))).toEqual([0, 0.2])
  })

  test('hhmmss is told from seconds by its uneven steps', () => {
    const file = (...times) =>
      lines(
        'time,x,y',
        times.map((time, i) => `${time},${100 * i},0`),
      )
    expect(timesOf(file(105_940, 105_950, 110_000, 110_010))).toEqual([0, 10, 20, 30])
    expect(timesOf(file(10_000, 10_100, 10_200))).toEqual([10_000, 10_100, 10_200])
  })

  test('frames with no rate are a route, with a warning', () => {
    const file = lines('frame,id,x,y', '0,1,0,0', '50,1,9,0')
    expect(timesOf(file, { speed: '3' })).toEqual([0, 3])
    expect(warnedOf(file)).toContain('frameRate')
    expect(timesOf(file, { frameRate: '25' })).toEqual([0, 2])
  })
})

describe('ids', () => {
  test('a second id parts the journeys of one vehicle', () => {
    const rows = eastward(4, (t) => `,bus,${t < 2 ? 1 : 2}`)
    expect(partOf(lines('t,lat,lon,vehicle_id,trip_id', rows)).map(({ id }) => id)).toEqual(['bus-1', 'bus-2'])
  })

  test('a column of any name parts targets that would zigzag, and no other does', () => {
    const two = steps(0, 19, 1).map((t) => `${t},${t % 2 ? 0.01 : 0},${10 + t / 1e4},${t % 3},${t % 2 ? 'Ada' : 'Bo'}`)
    expect(partOf(lines('t,lat,lon,sensor_id,bird', two)).map(({ id }) => id)).toEqual(['Bo', 'Ada'])
    expect(
      partOf(
        lines(
          't,lat,lon,sensor_id',
          eastward(20, (t) => `,${t % 3}`),
        ),
      ),
    ).toHaveLength(1)
  })
})

test('an id of any name parts tracks that follow one another in the file, but not in time', () => {
  const rows = ['A', 'B'].flatMap((tag, i) =>
    steps(0, 29, 1).map((t) => `${27.5 * i + t},${i / 100},${10 + t / 1e4},${tag}`),
  )
  expect(partOf(lines('t,lat,lon,collar_id', rows)).map(({ id }) => id)).toEqual(['A', 'B'])
})

test('lines padded with zeros are text, and a number is one id however it is written', () => {
  const file = lines(
    'id,t,x,y',
    ['7', '7.0'].map((id, t) => `${id},${t}\0\0\0\0,${t}\0\0\0\0,0`),
  )
  expect(partOf(file)).toMatchObject([{ id: '7' }])
})

describe('sense', () => {
  test.each([
    ['fix_type', '3', '1'],
    ['VALID', 'SPS', 'No fix'],
    ['status', 'A', 'V'],
    ['gps_fix', 'True', 'False'],
  ])('a row is left out where %s is not %s but %s', (title, good, bad) => {
    const { part, notes } = imported(
      lines(
        `t,lat,lon,${title}`,
        eastward(3, (t) => `,${t === 1 ? bad : good}`),
      ),
    )
    expect(part[0].waypoints.map(({ time }) => time)).toEqual([0, 2])
    expect(notes).toContain(`1 row marked as having no fix in "${title}"`)
  })

  test.each([
    ['first', [0]],
    ['last', [19]],
    ['in the middle', [7]],
    ['twice running', [7, 8]],
  ])('a false fix that comes %s is dropped and counted', (_, places) => {
    const rows = eastward(20).map((row, t) => (places.includes(t) ? `${t},0.005,10` : row))
    const { part, notes, origin } = imported(lines('t,lat,lon', rows))
    expect(speedsOf(part[0])).toEqual(near(...Array(19 - places.length).fill(EQUATOR_DEGREE / 1e4)))
    expect(notes).toMatch(new RegExp(`${places.length} fix(es)? that jumped off the track`))
    expect(origin.latitude).toBe(0)
  })

  test('0° N, 0° E and 91° N are no places', () => {
    expect(timesOf(lines('t,lat,lon', '0,0,0', '1,0,0', '2,50,8', '3,50,8.0001'))).toEqual([2, 3])
    expect(partOf(lines('mmsi,lat,lon', '1,91,181', '2,50,8', '3,0,0'), 'targets')).toMatchObject([{ id: '2' }])
  })

  test('a dash that a model makes is kept', () => {
    const rows = steps(0, 9, 1).map((t) => `${t},${t === 5 ? 500 : 0},0`)
    expect(timesOf(lines('t,x,y', rows))).toHaveLength(10)
  })

  test('a track that is too fast is refused, unless that is allowed', () => {
    const file = lines('t,x_km,y_km', '0,0,0', '1,7,0', '2,14,0')
    expect(refusalOf(file)).toMatch(/2 of 2 legs faster than 3 km\/s.*\[maxSpeed\]/)
    expect(speedsOf(partOf(file, 'track', { maxSpeed: '8 km/s' })[0])).toEqual([7000, 7000])
    const mixed = steps(0, 9, 1).map((t) => `${t},${t % 2},10`)
    expect(refusalOf(lines('t,lat,lon', mixed))).toContain('has each target an id of its own?')
  })

  test('a track that barely moves is asked about', () => {
    expect(refusalOf(lines('t,x,y', '0,5,5', '3600,5.01,5'))).toMatch(/are its positions in metres\? \[lengthUnit\]/)
    const milliseconds = lines('time,lat,lon', '0,0,10', '1000,0,10.0001', '2000,0,10.0002')
    expect(refusalOf(milliseconds)).toMatch(/are its times in seconds\? \[timeUnit\]/)
    expect(timesOf(milliseconds, { timeUnit: 'ms' })).toEqual([0, 1, 2])
  })

  test("AIS's own tenths are told by their size, and −999 is no RCS", () => {
    const [ship] = partOf(lines('MMSI,LAT,LON,SPEED,COURSE,rcs_dbsm', '1,54,8,360,900,-999'), 'targets')
    expect([ship.velocity, ship.target.signature.rcsDbsm]).toEqual([near(18.52, 0, 0), 10])
  })

  test("a ship's course comes before its heading, which stands in for it", () => {
    const file = lines('MMSI,LAT,LON,Heading,SOG,COG', '1,54,8,0,3.6,90', '2,54,8,180,3.6,360', '3,54,8,511,3.6,-139.6')
    expect(partOf(file, 'targets').map(({ velocity }) => velocity)).toEqual([
      near(1.852, 0, 0),
      near(0, -1.852, 0),
      near(-1.852, 0, 0),
    ])
  })
})

test('a track is thinned to one fix in each interval, and keeps its ends', () => {
  const { part, notes } = imported(lines('t,lat,lon', eastward(26)), 'track', { thin: '10 s' })
  expect(part[0].waypoints.map(({ time }) => time)).toEqual([0, 10, 20, 25])
  expect(notes).toContain('22 fixes to thin the track')
})

test.each([
  ['track', 't,x,y,colour', '0,0,0,red', '1,1,0,red'],
  ['targets', 'x,y,colour', '0,0,red', '1,0,red'],
  ['antenna', 'az,gain_dbi,colour', '0,5,red', '9,3,red'],
  ['signature', 'az,rcs_dbsm,colour', '0,5,red', '9,3,red'],
  ['waveform', 'I,Q,colour', '1,0,red', '0,1,red'],
  ['spectrum', 'f_mhz,level_db,colour', '-1,0,red', '1,0,red'],
])('a column that is not used is listed for a %s', (kind, ...rows) => {
  expect(imported(lines(rows), kind).notes).toMatch(/^unused: columns not used: "colour"$/m)
})

test('in a table lined up with spaces, an empty cell shifts nothing', () => {
  const file = lines('  az sense gain_dbi', '   0 RIGHT     5.00', '  10           3.00', '  20  LEFT     1.00')
  expect(partOf(file, 'antenna').gainDbi).toEqual([[5, 3, 1]])
})

describe('a table that may mean just what it says is read so', () => {
  const placesOf = (file) => partOf(file, 'targets').map(({ position }) => position)

  test('a balloon is kept at its height, with a warning; an autopilot is asked about its millimetres', () => {
    const balloon = lines('time,lat,lon,alt', '0,48,11,25000', '10,48.001,11,25050')
    expect(heightsOf(balloon)).toEqual([25000, 25050])
    expect(warnedOf(balloon)).toContain('altitudeUnit')
    const autopilot = lines('time,lat,lon,alt', '0,480000000,110000000,500000', '1,480001000,110000000,500000')
    expect(refusalOf(autopilot)).toMatch(/millimetres.*\[altitudeUnit\]/)
    expect(heightsOf(autopilot, { altitudeUnit: 'mm' })).toEqual([500, 500])
  })

  test('a walker and a group, some tens of metres away, are in metres', () => {
    const walk = lines('t,x,y', '0,50.123,30.456', '1,50.623,30.456')
    expect(partOf(walk, 'track')[0].waypoints[1].position).toEqual([50.623, 30.456, 0])
    expect(warnedOf(walk)).toContain('lengthUnit')
    expect(placesOf(lines('name,x,y', 'a,50.123,30.456', 'b,51.5,31.2'))[1]).toEqual([51.5, 31.2, 0])
  })

  test('a chest may breathe, but a track in degrees that runs due north is asked about', () => {
    const breath = lines('t,x,y', '0,2,3', '1,2.004,3', '2,2,3', '3,1.996,3')
    expect(speedsOf(partOf(breath, 'track')[0])).toEqual([0.004, 0.004, 0.004].map((speed) => expect.closeTo(speed, 9)))
    expect(imported(breath).notes).toMatch(/warning: .*4 mm\/s/)
    expect(refusalOf(lines('t,x,y', '0,11,48', '1,11,48.001', '2,11,48.002'))).toMatch(/\[lengthUnit\]/)
  })

  test('a boat may drift', () => {
    const file = lines('time,lat,lon', '0,50,1', '600,50.001,1', '1200,50.002,1')
    expect(timesOf(file)).toEqual([0, 600, 1200])
    expect(warnedOf(file)).toContain('timeUnit')
  })

  test('beside x and y, a mode V or a hidden target is no lost fix', () => {
    expect(timesOf(lines('t,x,y,mode,visible', '0,0,0,H,1', '1,9,0,V,1', '2,18,0,H,0'))).toEqual([0, 1, 2])
  })

  test('the legs of a route are one platform', () => {
    expect(timesOf(lines('t,x,y,leg', '0,0,0,1', '1,9,0,1', '2,18,0,2', '3,18,9,2'))).toEqual([0, 1, 2, 3])
  })

  test('in a wide list of targets, a distance is a range', () => {
    const file = lines('name,distance,speed,rcs_dbsm,type,colour', 'a,1000,10,1,car,red')
    expect(placesOf(file)).toEqual([[1000, 0, 0]])
  })
})

test('a receiver that sees no satellite has no fix', () => {
  const file = lines(
    'TimeUS,Status,NSats,Lat,Lng,Alt',
    '1e6,1,0,48,11,0',
    '2e6,3,9,48.0001,11,500',
    '3e6,3,9,48.0002,11,500',
  )
  expect(heightsOf(file)).toEqual([500, 500])
})

test('the time spent at a waypoint is not the time of reaching it', () => {
  expect(refusalOf(lines('x,y,dwell_time', '0,0,1', '100,0,2'), 'track')).toMatch(/wanted a column called time/)
})

test('dBic is a unit of gain', () => {
  const { part, notes } = imported(lines('azimuth,Gain RHCP [dBic]', '-10,0.5', '0,0.9', '10,0.5'), 'antenna')
  expect(part.gainDbi).toEqual([[0.5, 0.9, 0.5]])
  expect(notes).not.toMatch(/has no unit/)
})

test.each([
  ['date,time', '2024-01-01,86390', '2024-01-02,0', '2024-01-02,10'],
  ['date,seconds_of_day', '2024-01-01,86390', '2024-01-02,0', '2024-01-02,10'],
  ['date,time', '2024-01-01,0', '2024-01-02,10', '2024-01-02,20'],
  ['gps_week,tow', '2300,604790', '2301,0', '2301,10'],
  ['time(millisecond),datetime', '0,2024-01-01 10:00', '10000,2024-01-01 10:00', '20000,2024-01-01 10:01'],
])('%s: %s, %s and %s are 10 s apart', (header, ...times) => {
  const [first, ...rest] = timesOf(
    lines(
      `${header},x,y`,
      times.map((time, i) => `${time},${100 * i},0`),
    ),
  )
  expect(rest.map((time) => time - first)).toEqual([10, 20])
})
