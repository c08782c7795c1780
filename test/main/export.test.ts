import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { unzipSync } from 'fflate'
import h5wasm from 'h5wasm/node'
import { describe, expect, test } from 'vitest'
import { readMat } from '../../core/formats/read-mat'
import { simulate } from '../../core/library/simulate'
import { writeFolder } from '../../main/export/folder'
import { radarStudio } from '../support/command'
import { fading, filesUnder, readTable } from '../support/datasets'
import { monostatic, target } from '../support/scenarios'
import { scratch } from '../support/scratch'
import { serve } from '../support/server'

const C = 299_792_458
const singles = (bytes) => new Float32Array(Uint8Array.from(bytes).buffer)
const json = (bytes) => JSON.parse(Buffer.from(bytes).toString())
const sha512 = (bytes) => createHash('sha512').update(bytes).digest('hex')

/** Runs a scenario, and gives a function that downloads its export as files by name. */
async function stored(scenario) {
  const server = await serve()
  const { id } = await server.json('POST', '/api/runs', scenario)
  await server.follow(id)
  const request = (query = '') => server.call('GET', `/api/runs/${id}/export?${query}`)
  const download = async (query) => unzipSync(new Uint8Array(await (await request(query)).arrayBuffer()))
  return { request, download }
}

describe('layouts', () => {
  // Each axis has its own length: 2 frames, 3 channels, 5 pulses and 151 samples.
  const scenario = {
    ...fading({ pulses: 5, antenna: { array: { columns: 3 } }, window: { start: 20e-6, duration: 75.5e-6 } }),
    timing: { start: 3, frames: 2, frameInterval: 0.5 },
  }
  const SHAPE = [2, 3, 5, 151]

  test("every format holds the library's samples", async () => {
    const [{ iq }] = await simulate(scenario)
    const { download } = await stored(scenario)

    const npy = await download()
    expect(Buffer.from(npy['radar.npy'].subarray(0, 128)).toString()).toMatch(/'<c8'.*False.*\(2, 3, 5, 151\)/)
    expect(singles(npy['radar.npy'].subarray(128))).toEqual(iq)
    const [link] = json(npy['dataset.json']).links
    expect(link).toMatchObject({ shape: SHAPE, carrier: 10e9, sampleRate: 2e6, prf: 5000, start: 3, windowStart: 2e-5 })
    expect(link.noisePower / (1.380649e-23 * 290 * 2e6)).toBeCloseTo(1, 9)

    const [variable] = readMat((await download('format=mat'))['radar.mat'])
    expect(variable).toMatchObject({ name: 'iq', shape: SHAPE.toReversed() })
    // The reader gives row-major order. This is iq(8, 5, 2, 2) to MATLAB.
    const [inMat, inIq] = [((7 * 5 + 4) * 3 + 1) * 2 + 1, ((3 + 1) * 5 + 4) * 151 + 7]
    expect([variable.re[inMat], variable.im[inMat]]).toEqual([iq[2 * inIq], iq[2 * inIq + 1]])

    await h5wasm.ready
    const file = new h5wasm.File(scratch().write('radar.h5', (await download('format=h5'))['radar.h5']), 'r')
    const dataset = file.get('iq')
    expect([dataset.shape, dataset.attrs.prf.value]).toEqual([SHAPE, 5000])
    expect(Float32Array.from(dataset.value.flat())).toEqual(iq)
    file.close()

    const rows = readTable((await download('format=csv'))['radar.csv'])
    expect(Float32Array.from(rows.flatMap(({ i, q }) => [i, q]))).toEqual(iq)
    expect(rows[inIq]).toMatchObject({ frame: 1, channel: 1, pulse: 4, sample: 7 })
  })

  test('SigMF has a hashed recording for each channel, a capture for each pulse and an annotation for each echo', async () => {
    const [{ iq }] = await simulate(scenario)
    const files = await (await stored(scenario)).download('format=sigmf')
    const streams = json(files['radar.sigmf-collection']).collection['core:streams']
    expect(streams).toHaveLength(3)
    for (const [channel, { name, hash }] of streams.entries()) {
      const [meta, data] = ['meta', 'data'].map((part) => files[`${name}.sigmf-${part}`])
      const { global, captures, annotations } = json(meta)
      expect([hash, global['core:sha512']]).toEqual([sha512(meta), sha512(data)])
      const block = (frame) => iq.subarray((3 * frame + channel) * 1510, (3 * frame + channel + 1) * 1510)
      expect(singles(data)).toEqual(Float32Array.of(...block(0), ...block(1)))
      expect(captures.map((each) => each['core:sample_start'])).toEqual(Array.from(Array(10), (_, n) => 151 * n))
      expect(captures[6]).toMatchObject({ 'core:global_index': 1e6 + 400, 'core:frequency': 10e9, 'radar:frame': 1 })
      // The echo starts 93.4 samples into each window, and is 32 long.
      expect(annotations).toMatchObject(
        captures.map((each) => ({
          'core:sample_start': each['core:sample_start'] + 93,
          'core:sample_count': 32,
          'core:label': 'aircraft',
        })),
      )
    }
  })

  test('a cut holds its part, with its own times', async () => {
    const [{ iq }] = await simulate(scenario)
    const { download, request } = await stored(scenario)
    const files = await download('frames=1&channels=2:&pulses=3&samples=10:12')
    const first = 2 * (((3 + 2) * 5 + 3) * 151 + 10)
    expect(singles(files['radar.npy'].subarray(128))).toEqual(iq.slice(first, first + 6))
    expect(json(files['dataset.json']).links).toMatchObject([
      { shape: [1, 1, 1, 3], start: expect.closeTo(3.5006, 12), windowStart: expect.closeTo(25e-6, 12) },
    ])
    expect(readTable(files['truth.csv'])).toMatchObject([{ frame: 1, time: 3.5 }])
    expect(await (await request('pulses=5')).text()).toContain('from 0 to 4')
  })
})

describe('truth', () => {
  /** The range and Doppler cell of the strongest output of a matched filter and a shifted DFT. */
  function peakCell(iq, { shape: [, , pulses, samples], pulse }) {
    let best = { power: 0 }
    for (let rangeCell = 0; rangeCell <= samples - pulse.re.length; rangeCell++) {
      for (let dopplerCell = 0; dopplerCell < pulses; dopplerCell++) {
        let [re, im] = [0, 0]
        for (let p = 0; p < pulses; p++) {
          for (const n of pulse.re.keys()) {
            const turn = (2 * Math.PI * p * (dopplerCell - (pulses >> 1))) / pulses
            const phase = turn + Math.atan2(pulse.im[n], pulse.re[n])
            const at = 2 * (p * samples + rangeCell + n)
            re += iq[at] * Math.cos(phase) + iq[at + 1] * Math.sin(phase)
            im += iq[at + 1] * Math.cos(phase) - iq[at] * Math.sin(phase)
          }
        }
        if (re ** 2 + im ** 2 > best.power) best = { power: re ** 2 + im ** 2, rangeCell, dopplerCell }
      }
    }
    return { rangeCell: best.rangeCell, dopplerCell: best.dopplerCell }
  }

  // Range folds at 30 km, and speed at ±37.5 m/s.
  test.each([
    ['not folded', 10_050, 20, { pulses: 16 }],
    ['folded in range and Doppler', 71_000, -130, { pulses: 16 }],
    ['in a late window, with an odd number of pulses', 42_000, 90, { pulses: 9, window: { start: 30e-6 } }],
  ])('the cell of an echo %s is where the peak is', async (_, range, closing, radar) => {
    // Unlike a chirp's, a Barker code's peak does not move with the Doppler shift.
    const waveforms = [
      { id: 'code', type: 'phase-coded', code: 'barker', chips: 13, chipWidth: 1e-6, sampleRate: 2e6, prf: 5000 },
    ]
    const targets = [target('jet', [0.6 * range, 0.8 * range, 0], [-0.6 * closing, -0.8 * closing, 0], 7)]
    const files = await (
      await stored(monostatic({ waveforms, radar: { ...radar, waveform: 'code' }, targets }))
    ).download()
    const [row] = readTable(files['truth.csv'])
    expect(row).toMatchObject(peakCell(singles(files['radar.npy'].subarray(128)), json(files['dataset.json']).links[0]))
    const [delay, doppler, wavelength] = [(2 * range) / C, (2 * closing * 10e9) / C, C / 10e9]
    expect(row).toMatchObject({
      target: 'jet',
      route: 'direct-direct',
      positionY: 0.8 * range,
      velocityX: -0.6 * closing,
      delay: expect.closeTo(delay, 12),
      foldedDelay: expect.closeTo(delay % 200e-6, 12),
      dopplerShift: expect.closeTo(doppler, 6),
      foldedDopplerShift: expect.closeTo(((doppler + 22_500) % 5000) - 2500, 6),
      angleOfArrivalAzimuth: expect.closeTo(53.130102, 5),
      rcsDbsm: expect.closeTo(7, 9),
      receivedPowerDbw: expect.closeTo(37 + 10 * Math.log10(wavelength ** 2 / (4 * Math.PI) ** 3 / range ** 4), 6),
    })
  })

  test('names stay text in cells, file names and headers', async () => {
    const names = ['=1+1', '@home', 'a, "b"\nc']
    const targets = names.map((name, i) => ({ ...target(`t${i}`, [5000, i, 0]), name }))
    const { request, download } = await stored(monostatic({ name: '../"Süd"\r\nSet-Cookie: a', targets }))
    const rows = readTable((await download())['truth.csv'])
    expect(rows.map(({ targetName }) => targetName)).toEqual(["'=1+1", "'@home", names[2]])
    const response = await request()
    await response.arrayBuffer()
    expect(response.headers.get('content-disposition')).toMatch(/filename\*=UTF-8''s%C3%BCd-set-cookie-a\.zip$/)
  })
})

describe('the folder', () => {
  const file = (name, text) => ({ name, content: () => [text] })

  test.each([
    ['fails', () => Promise.reject(new Error('no more'))],
    ['is stopped', (stop) => stop.abort(new Error('no more'))],
  ])('an export that %s leaves nothing, and replaces nothing', async (_, interrupt) => {
    const { path, write, folder } = scratch()
    mkdirSync(path('old'))
    write('old/a', 'before')
    for (const name of ['new', 'old']) {
      const stop = new AbortController()
      async function* content() {
        yield 'half'
        await interrupt(stop)
        yield 'the rest'
      }
      const planned = { files: [file('a', 'after'), { name: 'b', content }], bytes: 1 }
      await expect(writeFolder(path(name), planned, { overwrite: true, signal: stop.signal })).rejects.toThrow(
        'no more',
      )
    }
    expect(readdirSync(folder, { recursive: true })).toHaveLength(2)
    expect(readFileSync(path('old', 'a'), 'utf8')).toBe('before')
  })

  test('a file is replaced only if asked, and others are left', async () => {
    const { folder, write } = scratch()
    write('b', 'before')
    write('notes', 'mine')
    const planned = { files: [file('a', 'new'), file('b', 'after')], bytes: 1 }
    await expect(async () => writeFolder(folder, planned)).rejects.toThrow(/b exists.*--overwrite/)
    await expect(async () => writeFolder(folder, { ...planned, bytes: 1e18 })).rejects.toThrow('too large for the disk')
    expect(filesUnder(folder)).toEqual({ b: 'before', notes: 'mine' })
    await writeFolder(folder, planned, { overwrite: true })
    expect(filesUnder(folder)).toEqual({ a: 'new', b: 'after', notes: 'mine' })
  })

  test.each([
    ['mat', 16_778, /found 268,448,000 samples.*2 GiB; use npy, h5 or sigmf/],
    ['csv', 66, /found 1,056,000 samples.*use npy, mat, h5 or sigmf/],
  ])('a run too large for %s is refused before it starts', async (format, frames, message) => {
    const { write, path, database } = scratch()
    const large = write('large.json', monostatic({ timing: { frames } }))
    const result = await radarStudio('run', large, '--out', path('out'), '--format', format, '--db', database)
    expect(result).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) })
    expect(existsSync(path('out'))).toBe(false)
  })

  test('scenario.json runs again to the same bytes in every file', async () => {
    const { write, path } = scratch()
    const run = (scenario, out) =>
      radarStudio('run', scenario, '--out', path(out), '--with', 'detections,maps', '--db', path(`${out}.db`))
    const typed = { ...fading({ frequency: '9.4 GHz', peakPower: '63 dBm' }), seed: 5, timing: { frames: 2 } }
    await run(write('typed.json', typed), 'first')
    await run(path('first', 'scenario.json'), 'second')
    const first = filesUnder(path('first'))
    expect(Object.keys(first)).toHaveLength(6)
    expect(filesUnder(path('second'))).toEqual(first)
  })
})
