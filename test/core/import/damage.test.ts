// Whatever is done to a file, the importer gives a valid part or a refusal. It never throws.
import fc from 'fast-check'
import { gzipSync, strToU8, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { expand } from '../../../core/formats/read-archive'
import { IMPORT_KINDS } from '../../../core/import/options'
import { lines, refusalOf, reportOf } from '../../support/imports'
import * as files from './files'

const FILES = {
  MSI: files.msi({ step: 45 }),
  'FEKO gain': files.ffe('Gain', [
    {
      rows: [
        [0, 0, 1, 3],
        [90, 0, 1, 2],
      ],
    },
  ]),
  'FEKO RCS': files.ffe(
    'RCS',
    [0, 9].map((phi) => ({ incident: [80, phi], rows: [[80, phi, 1, 2]] })),
  ),
  'CST text': files.CST,
  'CST source': files.ffs(90),
  'HFSS data': lines('0 180 2', '0 90 2', 'Frequencies 1', 'Frequency 1e9', Array(4).fill('1 0 0.5 0')),
  'HFSS cuts': lines(`"Theta [deg]","dB(GainTotal) [] - Freq='2GHz' Phi='0deg'"`, '-45,1', '0,9', '45,3'),
  grid: lines('el\\az dBsm;-10;0;10', '0;1,5;2;3', '5;4;5;6'),
  'Open RCS': lines(
    'Theta (deg):\n[60. 90.]\nRCS Theta (dBsm):\n[1. 2.]\nPhi (deg):\n[0. 0.]\nRCS Phi (dBsm):\n[1. 3.]',
  ),
  POFACETS: files.POFACETS,
  MAT: files.mat([
    files.struct('s', { x: files.matrix('', [2, 1], [1, 2], [3, 4]), fs: files.matrix('', [1, 1], [1e6]) }),
  ]),
  NumPy: files.npy('<c8', [3], Float32Array.of(1, 2, 3, 4, 5, 6)),
  SigMF: files.tar({ 'a.sigmf-meta': files.sigmfMeta('ci16_le'), 'a.sigmf-data': Uint8Array.of(1, 2, 3, 4) }),
  'I/Q': lines('# fs = 2 MHz', 't_us,I,Q', '0,1,0', '0.5,0,1', '1,-1,0'),
  mask: lines('start_mhz,stop_mhz,lower,upper', '-2,1,-3,0', '1,2,-80,-40'),
  targets: lines(
    'name,range_km,bearing,alt_ft,speed,heading,rcs_m2,swerling',
    'A,5,10,300,20,90,1,1',
    'B,7,20,0,5,0,9,0',
  ),
  dates: lines('date,time,lat,lon', '31/01/2024,23:59:00,1,2', '01/02/2024,00:01:00,1.1,2'),
  OpenSky: files.OPENSKY,
  GPX: files.GPX,
  KML: files.KML_TRACK,
  NMEA: files.NMEA,
  IGC: files.IGC,
  GeoJSON: files.GEOJSON,
  readsb: '{"icao":"a","timestamp":1.7e9,"trace":[[0,1,10,900,0,0,0],[20,1,10.01,"ground",0,0,8]]}',
  NEC: files.NEC.split('  ***')[0],
  NSMA: files.NSMA,
  GRASP: files.GRASP,
  STK: lines('stk.v.11.0', 'ThetaPhiPattern', 'NumberOfPoints 2', 'PatternData', '0 0 20', '10 0 14'),
  chamber: lines('Frequency (MHz),,,', '900,Theta,60,90', ',Phi,Gain (dBi),', ',0,1,2', ',10,3,4'),
  WAV: files.wav(1, 16, Int16Array.of(1, 2, 3, 4)),
  KMZ: zipSync({ 'doc.kml': strToU8(files.KML_TRACK) }),
  workbook: files.xlsx([
    ['x', 'y'],
    [1, 2],
  ]),
}

const INSERTS = ['', '\n', ',', '"', ' ', '-', '.', 'e999', '9999999999', '\0', '\xff', '<', '#', 'NaN', '-inf']
const change = fc.record({
  at: fc.nat(),
  remove: fc.nat(3),
  insert: fc.constantFrom(...INSERTS),
  byte: fc.option(fc.nat(255)),
})

function altered(bytes, { at, remove, insert, byte }) {
  const index = at % (bytes.length || 1)
  if (byte !== null && remove === 0 && bytes.length > 0) return bytes.with(index, byte)
  return files.joined(bytes.subarray(0, index), Buffer.from(insert, 'latin1'), bytes.subarray(index + remove))
}

test.each(Object.entries(FILES))('%s, cut short or altered', (_, file) => {
  const whole = typeof file === 'string' ? strToU8(file) : file
  const { kind, refusal } = reportOf(whole, undefined)
  expect(refusal).toBeUndefined()
  const damaged = fc.oneof(
    fc.nat(whole.length).map((length) => whole.subarray(0, length)),
    {
      weight: 3,
      arbitrary: fc.array(change, { minLength: 1, maxLength: 4 }).map((changes) => changes.reduce(altered, whole)),
    },
  )
  const kinds = fc.oneof({ weight: 3, arbitrary: fc.constant(kind) }, fc.constantFrom(undefined, ...IMPORT_KINDS))
  fc.assert(
    fc.property(damaged, kinds, (bytes, as) => {
      const report = reportOf(bytes, as)
      if (report.refusal) expect(report.refusal.message).not.toMatch(/^$|undefined|\[object/)
      else expect(JSON.stringify(report.imported.part)).not.toContain('null')
    }),
    { numRuns: 150 },
  )
})

test('XML entities and deep nesting are refused', () => {
  const entity = '<!DOCTYPE gpx [<!ENTITY a "aaaa">]><gpx><trk><name>&a;</name></trk></gpx>'
  expect(refusalOf(entity, 'track')).toMatch(/entities are never expanded/)
  for (const depth of [101, 50_000])
    expect(refusalOf('<gpx>'.repeat(depth) + '</gpx>'.repeat(depth), 'track')).toMatch(/nested over 100 deep/)
})

test('sizes past the limits are refused', () => {
  expect(() => expand(gzipSync(new Uint8Array(1e6)), 'gzip', 1e5)).toThrow(/expands past the limit/)
  const zip = zipSync({ 'a.csv': new Uint8Array(4e5) }, { level: 0 })
  new DataView(zip.buffer).setUint32(Buffer.from(zip).indexOf('PK\x01\x02') + 24, 3e8, true)
  expect(refusalOf(zip, 'targets')).toMatch(/expands past the limit of 256 MB/)
  expect(refusalOf('1\n'.repeat(3_000_001), 'waveform')).toMatch(/over 3,000,000 rows/)
  expect(refusalOf(files.npy('<f8', [1e12], new Uint8Array(8)), 'waveform')).toMatch(/cut short/)
  const diagonal = Array.from({ length: 3000 }, (_, i) => `${i / 100},${i / 100},1`)
  expect(refusalOf(lines('az,el,gain_dbi', diagonal), 'antenna')).toMatch(/over 5,000,000 table entries/)
})
