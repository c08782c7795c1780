import { gzipSync, strToU8, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { importFile } from '../../../core/import'
import { parseScenario } from '../../../core/scenario/parse'
import { imported, lines, partOf, refusalOf, steps } from '../../support/imports'
import { mat, matrix, npy, sigmfMeta, struct, tar } from './files'

const [re, im] = [
  [0.5, 0, -0.25, 0.75],
  [0, -1, 0.5, 0.25],
]
const interleaved = re.flatMap((value, n) => [value, im[n]])
const rows = (write) => re.map((value, n) => write(value, im[n], n))
const bytesOf = (typed) => new Uint8Array(typed.buffer)

describe('waveforms', () => {
  test.each([
    ['complex64', npy('<c8', [4], Float32Array.from(interleaved))],
    ['big-endian complex128', npy('>c16', [4, 1], bytesOf(Float64Array.from(interleaved.toReversed())).reverse())],
    ['two columns', npy('<f8', [4, 2], Float64Array.from(interleaved))],
    ['two rows', npy('<f4', [2, 4], Float32Array.from([...re, ...im]))],
    ['Fortran order', npy('<f4', [4, 2], Float32Array.from([...re, ...im]), true)],
    ['a MAT vector', mat([matrix('anything', [1, 4], re, im)], true)],
    ['MAT I and Q', mat([matrix('Q', [4, 1], im), matrix('I', [4, 1], re)])],
    [
      'I and Q columns',
      lines(
        'n,Q,I',
        rows((i, q, n) => `${n},${q},${i}`),
      ),
    ],
    [
      'worded columns',
      lines(
        'In-phase (V);Quadrature (V)',
        rows((i, q) => `${i};${q}`),
      ).replaceAll('.', ','),
    ],
    ['no header', lines(rows((i, q) => `${i} ${q}`))],
    ['complex numbers', lines(rows((i, q) => `(${i.toExponential(3)}${q < 0 ? '' : '+'}${q.toExponential(3)}j)`))],
    ['one line', rows((i, q) => `${i}${q < 0 ? '' : '+'}${q}i`).join()],
    ['two lines', lines(re.join(), im.join())],
    ['an index and no header', lines(rows((i, q, n) => `${n},${i},${q}`))],
    [
      'gzip',
      gzipSync(
        strToU8(
          lines(
            'real,imag',
            rows((i, q) => `${i},${q}`),
          ),
        ),
      ),
    ],
  ])('are read from %s, and the assumed rates run', (_, file) => {
    const { part, notes } = imported(file, 'waveform')
    expect(part).toMatchObject({ type: 'samples', re, im, sampleRate: 1e6, prf: 1e3 })
    expect(notes).toMatch(/no sample rate; 1 MHz.*no PRF; 1 kHz/s)
    expect(parseScenario({ version: 1, waveforms: [part] }).waveforms).toHaveLength(1)
  })

  test.each([
    [
      'a time column',
      lines(
        'time (µs),I,Q',
        rows((i, q, n) => `${n / 20},${i},${q}`),
      ),
    ],
    ['a time column with no name', lines(rows((i, q, n) => `${n / 20e6},${i},${q}`))],
    [
      'a comment',
      lines(
        '# Sample rate: 20 MHz',
        'I,Q',
        rows((i, q) => `${i},${q}`),
      ),
    ],
    ['a MAT struct', mat([struct('pulse', { x: matrix('', [4, 1], re, im), Fs: matrix('', [1, 1], [20e6]) })])],
    ['a MAT time vector', mat([matrix('t', [1, 4], steps(0, 1.5e-7, 5e-8)), matrix('y', [1, 4], re, im)])],
    [
      'an .npz',
      zipSync({
        'iq.npy': npy('<c8', [4], Float32Array.from(interleaved)),
        'fs_mhz.npy': npy('<i4', [1], Int32Array.of(20)),
      }),
    ],
  ])('take the sample rate from %s', (_, file) => {
    expect(partOf(file, 'waveform')).toMatchObject({ re, im, sampleRate: 20e6 })
  })

  test('rounded times give a round rate, and a missing sample is refused', () => {
    const file = steps(0, 99, 1).map((n) => `${(n / 3).toFixed(3)},1,0`)
    expect(partOf(lines('t_us,I,Q', file), 'waveform').sampleRate).toBe(3e6)
    expect(refusalOf(lines('t_us,I,Q', file.toSpliced(50, 1)), 'waveform')).toMatch(/unevenly spaced at sample 51/)
    expect(refusalOf(lines('I,Q', '1,0', 'n/a,0', '1,0'), 'waveform')).toBe(
      'line 3: "n/a" in "I": wanted a number for every sample',
    )
  })

  test('magnitude and phase become I and Q, and options set the rest', () => {
    const options = { sampleRate: '10 MHz', prf: '5k', amplitude: 'normalize' }
    expect(partOf(lines('magnitude,phase_deg', '4,0', '2,90'), 'waveform', options)).toMatchObject({
      sampleRate: 1e7,
      prf: 5e3,
      re: [1, expect.closeTo(0)],
      im: [0, 0.5],
    })
    expect(refusalOf(lines('I,Q', '1,0', '1,0'), 'waveform', { prf: '1 MHz' })).toMatch(/at most 1\/PRF/)
  })

  test('SigMF comes as a pair in either order, or as an archive', () => {
    const meta = { name: 'a.sigmf-meta', bytes: sigmfMeta('cf32_le') }
    const data = { name: 'a.sigmf-data', bytes: bytesOf(Float32Array.from(interleaved)) }
    const archive = { name: 'a.sigmf', bytes: tar({ 'a/a.sigmf-meta': meta.bytes, 'a/a.sigmf-data': data.bytes }) }
    for (const files of [[meta, data], [data, meta], [archive]])
      expect(importFile({ files }).imported.part).toMatchObject({ re, im, sampleRate: 2e6 })
    expect(importFile({ files: [meta] }).refusal.message).toBe(
      'found half of a SigMF recording, wanted a.sigmf-data with it',
    )
    expect(importFile({ files: [meta, { ...data, bytes: data.bytes.subarray(3) }] }).refusal.message).toMatch(
      /cut short/,
    )
  })

  test('SigMF integers are scaled to full scale, and channels alternate', () => {
    const read = (meta, data, options) =>
      importFile({
        files: [
          { name: 'a.sigmf-meta', bytes: meta },
          { name: 'a.sigmf-data', bytes: data },
        ],
        options,
      }).imported.part
    const twoChannels = bytesOf(Int16Array.of(1, 1, 16384, -32768, 1, 1, 0, 8192))
    expect(read(sigmfMeta('ci16_le', { 'core:num_channels': 2 }), twoChannels, { channel: '2' })).toMatchObject({
      re: [0.5, 0],
      im: [-1, 0.25],
    })
    expect(read(sigmfMeta('cu8'), Uint8Array.of(0, 192))).toMatchObject({ re: [-1], im: [0.5] })
    expect(read(sigmfMeta('ri16_be'), Uint8Array.of(64, 0))).toMatchObject({ re: [0.5], im: [0] })
  })

  test('objects, cubes and new MAT-files are refused by name', () => {
    expect(refusalOf(npy('|O', [1], new Uint8Array(8)), 'waveform')).toMatch(/Python objects/)
    expect(refusalOf(npy('<f4', [2, 2, 2], new Float32Array(8)), 'waveform')).toMatch(/shape 2 × 2 × 2/)
    expect(refusalOf('MATLAB 7.3 MAT-file', 'waveform')).toMatch(/-v7/)
  })
})

describe('spectrum masks', () => {
  const point = (megahertz, lowerDb, upperDb) => ({ frequency: megahertz * 1e6, lowerDb, upperDb })
  const wanted = [point(-2, -3, 0), point(1, -3, 0), point(1, -80, -40), point(2, -80, -40)]

  test.each([
    ["the scenario's names", lines('frequency,lowerDb,upperDb', '-2e6,-3,0', '1e6,-3,0', '1e6,-80,-40', '2e6,-80,-40')],
    ['a falling list', lines('Offset (MHz),Max (dB),Min (dB)', '2,-40,-80', '1,-40,-80', '1,0,-3', '-2,0,-3')],
    ['bands', lines('Start (kHz),Stop (kHz),Lower limit,Upper limit', '1000,2000,-80,-40', '-2000,1000,-3,0')],
    ['absolute frequencies', lines('f_GHz,lower,upper', '9.398,-3,0', '9.401,-3,0', '9.401,-80,-40', '9.402,-80,-40')],
  ])('are read from %s', (_, file) => {
    expect(partOf(file, undefined)).toEqual(wanted)
  })

  test('one level sets both bounds, and a limit only the upper', () => {
    expect(partOf(lines('freq_mhz,level_db', '-1,-5'), 'spectrum')).toEqual([point(-1, -5, -5)])
    expect(partOf(lines('freq_mhz,limit_dbc', '101,-5'), 'spectrum', { carrier: '100 MHz' })).toEqual([
      point(1, -200, -5),
    ])
  })

  test('a doubtful unit and crossed bounds are refused', () => {
    expect(refusalOf(lines('frequency,level', '-5,0', '5,0'), 'spectrum')).toMatch(/Hz, kHz or MHz.*\[frequencyUnit\]/)
    expect(refusalOf(lines('f_mhz,lower,upper', '1,0,-3'), 'spectrum')).toMatch(/line 2.*lower bound above the upper/)
  })
})
