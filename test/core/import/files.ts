// Small files in each format, written here from closed forms.
import { strToU8, zipSync, zlibSync } from 'fflate'
import { lines, steps } from '../../support/imports'

export const joined = (...parts) => Uint8Array.from(parts.flatMap((part) => [...part]))
const bytesOf = (typed) => new Uint8Array(typed.buffer)
const words = (...values) => bytesOf(Uint32Array.from(values))

/** dB below the peak: 3 dB at 30° clockwise of boresight and 6 dB at 30° the other way; the beam is 10° down. */
export function msi({ gain = 'GAIN 12.85 dBd', step = 10 } = {}) {
  const angles = steps(0, 360 - step, step)
  const signed = (angle) => (angle > 180 ? angle - 360 : angle)
  const horizontal = angles.map(
    (angle) => `${angle} ${Math.min(25, signed(angle) * (angle > 180 ? -0.2 : 0.1)).toFixed(2)}`,
  )
  const vertical = angles.map((angle) => `${angle} ${Math.min(30, 0.2 * Math.abs(signed(angle) - 10)).toFixed(2)}`)
  return lines(
    'NAME Panel',
    'FREQUENCY 900',
    gain,
    `HORIZONTAL ${angles.length}`,
    horizontal,
    `VERTICAL ${angles.length}`,
    vertical,
  )
}

const FIELDS = '"Theta" "Phi" "Re(Etheta)" "Im(Etheta)" "Re(Ephi)" "Im(Ephi)"'

/** Each block is `{ frequency, incident, rows: [θ, φ, Eθ, total] }`. With no `quantity` there are only fields. */
export function ffe(quantity, blocks) {
  const columns = quantity ? ` "${quantity}(Theta)" "${quantity}(Phi)" "${quantity}(Total)"` : ''
  const body = blocks.flatMap(({ frequency = 1e9, incident, rows }) => [
    '',
    `#Frequency:   ${frequency.toExponential(8).replace('e+', 'E+00')}`,
    '#Coordinate System: Spherical',
    `#No. of Theta Samples: ${rows.length}`,
    '#No. of Phi Samples: 1',
    `#Result Type: ${quantity ?? 'Far Field Values'}`,
    ...(incident ? [`#Incident Wave Direction: (  ${incident[0].toFixed(1)},  ${incident[1].toFixed(1)})`] : []),
    '#No. of Header Lines: 1',
    `#   ${FIELDS}${columns}`,
    ...rows.map(
      ([theta, phi, field, total]) =>
        `  ${[theta, phi, field, 0, 0, 0, ...(quantity ? [total / 2, total / 4, total] : [])].join('   ')}`,
    ),
  ])
  return lines('##File Type: Far field', '##File Format: 7', '** a comment', body)
}

/** [θ, φ, sin θ] over the sphere: a short dipole, whose directivity is 1.5. */
export function dipoleField(step) {
  return steps(0, 360, 30).flatMap((phi) =>
    steps(0, 180, step).map((theta) => [theta, phi, Math.sin((theta * Math.PI) / 180)]),
  )
}

export function ffs(step = 30) {
  // For Eθ = sin θ volts, the radiated power is (8π/3)/(2η). Twice that is accepted.
  const radiated = (8 * Math.PI) / 3 / (2 * 376.730313)
  return lines(
    '// CST Farfield Source File\n\n// Version:\n3.0\n\n// Data Type\nFarfield\n\n// #Frequencies\n1',
    '// Position\n0 0 0\n// zAxis\n0 0 1\n// xAxis\n1 0 0',
    `// Radiated/Accepted/Stimulated Power , Frequency\n${radiated}\n${2 * radiated}\n0.5\n2.4e+009`,
    `// >> Total #phi samples, total #theta samples\n13 ${180 / step + 1}`,
    dipoleField(step).map(([theta, phi, field]) => `${phi} ${theta} 0 ${field} 0 0`),
  )
}

export const CST = lines(
  'Theta [deg.]  Phi   [deg.]  Abs(Grlz)[dBi   ]   Abs(Theta)[dBi   ]  Phase(Theta)[deg.]  Abs(Phi  )[dBi   ]  Phase(Phi  )[deg.]  Ax.Ratio[dB    ]  ',
  '-'.repeat(140),
  steps(-180, 150, 30).map(
    (theta) =>
      `${theta.toFixed(3)}   90.000   ${(7 - Math.abs(theta - 30) / 10).toExponential(3)}   -3.000e+00   12.000   -9.000e+00   0.000   4.000e+01  `,
  ),
)

export function npy(descr, shape, data, fortran = false) {
  const header =
    `{'descr': '${descr}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${shape.join(', ')},), }`.padEnd(
      117,
    )
  return joined([0x93], strToU8('NUMPY'), [1, 0, 118, 0], strToU8(`${header}\n`), bytesOf(data))
}

function element(type, data) {
  return joined(words(type, data.length), data, new Uint8Array(-data.length & 7))
}

/** Values are in MATLAB's order, a column at a time. */
export function matrix(name, shape, re, im) {
  const parts = [re, ...(im ? [im] : [])].map((values) => element(9, bytesOf(Float64Array.from(values))))
  return element(
    14,
    joined(element(6, words(im ? 0x806 : 6, 0)), element(5, words(...shape)), element(1, strToU8(name)), ...parts),
  )
}

export function struct(name, fields) {
  const names = strToU8(
    Object.keys(fields)
      .map((key) => key.padEnd(32, '\0'))
      .join(''),
  )
  const head = [
    element(6, words(2, 0)),
    element(5, words(1, 1)),
    element(1, strToU8(name)),
    words(0x4_0005, 32),
    element(1, names),
  ]
  return element(14, joined(...head, ...Object.values(fields)))
}

export function mat(variables, compressed = false) {
  const pack = (variable) => joined(words(15, zlibSync(variable).length), zlibSync(variable))
  return joined(
    strToU8('MATLAB 5.0 MAT-file'.padEnd(124)),
    [0, 1],
    strToU8('IM'),
    ...(compressed ? variables.map(pack) : variables),
  )
}

export const POFACETS = mat(
  [
    matrix('theta', [2, 3], [60, 60, 90, 90, 120, 120]),
    matrix('phi', [2, 3], [0, 40, 0, 40, 0, 40]),
    matrix('freq', [1, 1], [3]),
    matrix('Sth', [2, 3], [1, 2, 3, 4, 5, 6]),
    matrix('Sph', [2, 3], Array(6).fill(-100)),
    matrix('Ethscat', [1, 2], [1, 2], [3, 4]),
  ],
  true,
)

export function tar(members) {
  const entries = Object.entries(members).map(([name, content]) => {
    const header = `${name.padEnd(124, '\0')}${content.length.toString(8).padStart(11, '0').padEnd(32, '\0')}${'0'.padEnd(101, '\0')}ustar`
    return joined(strToU8(header.padEnd(512, '\0')), content, new Uint8Array(-content.length & 511))
  })
  return joined(...entries, new Uint8Array(1024))
}

export function sigmfMeta(datatype, more = {}) {
  const global = { 'core:datatype': datatype, 'core:version': '1.2.6', 'core:sample_rate': 2e6, ...more }
  return strToU8(JSON.stringify({ global, captures: [{ 'core:sample_start': 0 }], annotations: [] }))
}

/** A cell `{ date }` or `{ clock }` is a number of days in that format. */
export function xlsx(rows) {
  const strings = rows.flat().filter((cell) => typeof cell === 'string')
  const cell = (value, c, r) => {
    const reference = `r="${'BCDEFGH'[c]}${r + 2}"`
    if (typeof value === 'object')
      return `<c ${reference} s="${'date' in value ? 1 : 2}"><v>${value.date ?? value.clock}</v></c>`
    return typeof value === 'string'
      ? `<c ${reference} t="s"><v>${strings.indexOf(value)}</v></c>`
      : `<c ${reference}><v>${value}</v></c>`
  }
  const sheet = rows
    .map((row, r) => `<row r="${r + 2}">${row.map((value, c) => cell(value, c, r)).join('')}</row>`)
    .join('')
  return zipSync({
    'xl/workbook.xml': strToU8('<workbook><sheets><sheet name="Data" r:id="rId1"/></sheets></workbook>'),
    'xl/_rels/workbook.xml.rels': strToU8(
      '<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.xml"/></Relationships>',
    ),
    'xl/styles.xml': strToU8(`<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[h]:mm:ss.0"/>
      <numFmt numFmtId="165" formatCode="[Red]0.0 &quot;dBsm&quot;"/></numFmts>
      <cellXfs><xf numFmtId="165"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`),
    'xl/sharedStrings.xml': strToU8(`<sst>${strings.map((text) => `<si><t>${text}</t></si>`).join('')}</sst>`),
    'xl/worksheets/sheet1.xml': strToU8(`<worksheet><sheetData>${sheet}</sheetData></worksheet>`),
  })
}

/** Along the equator a degree of longitude is 2π·6378137/360 m. */
export const EQUATOR_DEGREE = 111_319.490793

const point = (tag, longitude, second) =>
  `<${tag} lat="0" lon="${longitude}"><ele>${100 + second}</ele>${tag === 'trkpt' ? `<time>2024-03-01T10:00:${second}Z</time>` : ''}</${tag}>`

export const GPX = `<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">
  <trk><name>Zürich &amp; back</name>
    <trkseg>${point('trkpt', 10, 10)}${point('trkpt', 10.01, 20)}</trkseg>
    <trkseg>${point('trkpt', 10.03, 40)}${point('trkpt', 10.04, 50)}</trkseg>
  </trk>
  <rte><name>Plan</name>${point('rtept', 10, 0)}${point('rtept', 10.02, 0)}</rte>
</gpx>`

export const kml = (body) =>
  `<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="x"><Document>${body}</Document></kml>`

export const KML_TRACK = kml(`
  <Placemark><name>Airport</name><Point><coordinates>3,4,0</coordinates></Point></Placemark>
  <Placemark><name>AB12</name><gx:Track><altitudeMode>absolute</altitudeMode>
    <when>2024-03-01T10:00:00Z</when><when>2024-03-01T11:00:10+01:00</when>
    <gx:coord>10 0 500</gx:coord><gx:coord>10.01 0 600</gx:coord>
  </gx:Track></Placemark>`)

export const OPENSKY = lines(
  'time,icao24,lat,lon,velocity,heading,vertrate,callsign,onground,baroaltitude,geoaltitude,lastposupdate',
  '1700000000,4e1234,0,10,222,90,0,AB12    ,False,900,1000,1699999999.5',
  '1700000000,007500,0,10.5,100,90,0,,False,400,,1699999999.0',
  '1700000010,4e1234,0,10,222,90,0,AB12    ,False,900,1000,1699999999.5',
  '1700000010,007500,0,10.51,100,90,0,CD3     ,False,450,,1700000009.0',
  '1700000020,4e1234,0,10.04,222,90,0,AB12    ,False,950,,1700000019.5',
  '1700000020,abcdef,,,,,,,True,,,',
  '1700000020,aaaaaa,0,11,50,180,2,EF4     ,False,300,310,1700000019.0',
)

/** An NMEA sentence, with the exclusive or of its characters. */
export function sentence(body) {
  const sum = [...body].reduce((bits, letter) => bits ^ letter.charCodeAt(0), 0)
  return `$${body}*${sum.toString(16).toUpperCase().padStart(2, '0')}`
}

export const NMEA = lines(
  [
    'GPGGA,235950.00,0000.0000,N,01000.0000,E,1,08,1.0,500.0,M,9.0,M,,',
    'GPRMC,235950.00,A,0000.0000,N,01000.0000,E,108.2,90.0,310124,,,A',
    'GPRMC,000010.00,A,0000.0000,N,01000.6000,E,108.2,90.0,010224,,,A',
    'GPGGA,000010.00,0000.0000,N,01000.6000,E,1,08,1.0,600.0,M,9.0,M,,',
  ].map(sentence),
)

export const IGC = lines(
  'AXYZ1',
  'HFDTEDATE:310124,01',
  'B2359400000000N00900000EV0000000000',
  'B2359500000000N01000000EA0048000500',
  'B0000100000000N01000600EA0058000600',
)

export const GEOJSON = JSON.stringify({
  type: 'Feature',
  properties: { name: 'Out', coordTimes: ['2024-01-31T23:59:50Z', '2024-02-01T00:00:10Z'] },
  geometry: {
    type: 'LineString',
    coordinates: [
      [10, 0, 500],
      [10.01, 0, 600],
    ],
  },
})

export const NEC = lines(
  [200, 300].flatMap((megahertz) => [
    `  FREQUENCY= ${megahertz.toExponential(4)} MHZ`,
    '  - - - RADIATION PATTERNS - - -',
    '  THETA     PHI        VERT.   HOR.    TOTAL      AXIAL     TILT   SENSE',
    '   0.00     0.00    -999.99 -999.99 -999.99    0.00000     0.00',
    `  90.00     0.00       1.00 -999.99    ${megahertz / 100}.00    0.00000     0.00  LINEAR`,
    '  ***** DATA CARD NO.  4   EN',
  ]),
)

export const NSMA = lines(
  'GUNITS:,DBI/DBR',
  'MDGAIN:,12.0',
  'PATFRE:,915',
  ['PATCUT:,AZ', 'POLARI:,V/H', 'NUPOIN:,2', '0,-30.0', '10,-35.0'],
  ['PATCUT:,AZ', 'POLARI:,V/V', 'NUPOIN:,2', '0,0.0', '10,-3.0'],
  'ENDFIL:,EOF',
)

export const GRASP = lines('Field data in cuts', '-10.0 10.0 3 0.0 3 1 2', '1 0 0 0', '0 6 8 0', '0 1 0 0')

/** Two channels at 48 kHz. `format` is 1 for integers, and 3 for floats. */
export function wav(format, bits, samples) {
  const data = bytesOf(samples)
  const head = words(16, format + (2 << 16), 48_000, 12_000 * bits, bits / 4 + (bits << 16))
  return joined(
    strToU8('RIFF'),
    words(36 + data.length),
    strToU8('WAVEfmt '),
    head,
    strToU8('data'),
    words(data.length),
    data,
  )
}
