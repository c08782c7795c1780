// The forms of argument that the reference pages and a scenario file allow.
import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import {
  antennaGainDbi,
  BackscatterTarget,
  bistaticFreeSpacePath,
  collect,
  compressPulses,
  freeSpacePath,
  generatePulse,
  interleave,
  parseScenario,
  radiate,
  rainLoss,
  readScenario,
  ScenarioError,
  scenarioPaths,
  simulate,
  TwoRayChannel,
  WidebandLosChannel,
} from '../../../core'
import { effectOf, firstPath, radarScene } from '../physics/scenes'
import { at, C, errorDb, expectWithin, fieldAlong, joined, peakOf, signalOf, slice, tone } from './tools'

const rcsOf = ({ reflectionCoefficient }) => reflectionCoefficient ** 2 / (4 * Math.PI)

describe('a scenario', () => {
  const [, text] = readFileSync('docs/scenario.md', 'utf8').match(/```json\r?\n(.*?)```/s)
  const inNumbers = JSON.parse(text.replace('"10 GHz"', '10e9').replace('"5 kW"', '5000'))
  const commented = `// The manual's first example\n${text.replace('"target": {}', '"target": {}, /* 10 dBsm */')}`

  it.each([
    ['an object with quantities', JSON.parse(text)],
    ['text with comments', commented],
    ['bytes', Buffer.from(`\ufeff${commented}`, 'utf16le')],
  ])('may be %s', async (_, source) => {
    const before = JSON.stringify(source)
    expect(parseScenario(source)).toEqual(parseScenario(inNumbers))
    expect(scenarioPaths(source)).toEqual(scenarioPaths(inNumbers))
    const [[found], [wanted]] = [await simulate(source), await simulate(inNumbers)]
    expect(Buffer.from(found.iq.buffer).equals(Buffer.from(wanted.iq.buffer))).toBe(true)
    expect(JSON.stringify(source)).toBe(before)
  })

  it('names the field of a wrong quantity, and in text its line', async () => {
    const wrong = text.replace('10 GHz', '10 km')
    const field = String.raw`platforms\[0\].sensors\[0\].frequency \(in "radar"\): found "10 km", wanted a frequency`
    await expect(simulate(JSON.parse(wrong))).rejects.toThrow(new RegExp(`^${field}`))
    await expect(simulate(JSON.parse(wrong))).rejects.toThrow(ScenarioError)
    expect(() => readScenario(wrong, 'a.json')).toThrow(new RegExp(`^a.json:13: ${field}`))
    await expect(simulate('runs/first.json')).rejects.toThrow("wanted a file's text, not its name")
  })

  it('may hold typed arrays', () => {
    const pulse = tone(8, 0.1)
    const { waveforms } = parseScenario(radarScene({ waveform: { type: 'samples', ...pulse } }))
    expect(waveforms[0].im).toEqual([...pulse.im])
  })

  it('lends its quantities to every call that takes a part of it', () => {
    const waveform = { type: 'rectangular', sampleRate: '1 MHz', prf: '1 kHz', pulseWidth: '12 µs' }
    expect(generatePulse(waveform).re.length).toBe(12)
    expectWithin(antennaGainDbi([0, 0], { antenna: { gainDbi: '10 dBd' } }), 12.15, 1e-12)
    expectWithin(rcsOf(freeSpacePath(C, at(0), { ...at(9), signature: { rcsDbsm: '2 m²' } })[0]), 2, 1e-12)
    expect(rainLoss(1e4, 20e9, { rainRate: '1 mm/h' })).toBe(rainLoss(1e4, 20e9, { rainRate: 1 }))
    expect(() => generatePulse({ ...waveform, prf: '1 km' })).toThrow(/^waveform.prf: found "1 km", wanted a frequency/)
  })
})

describe('a bistatic signature', () => {
  const target = (signature) => ({ ...at(0, 5e3), signature })
  const bistaticRcs = (signature) => rcsOf(bistaticFreeSpacePath(C, at(-1e3), at(1e3), target(signature))[1])

  it('may be one number, with or without grids, and is 10 dBsm with none', () => {
    expectWithin(bistaticRcs({ type: 'bistatic', rcsDbsm: 20 }), 100, 1e-9)
    expectWithin(bistaticRcs({ type: 'bistatic', rcsDbsm: '3 m²', transmitAzimuth: [-180, 180] }), 3, 1e-9)
    expectWithin(bistaticRcs({ type: 'bistatic' }), 10, 1e-9)
  })

  it('may be one number in a scenario', async () => {
    expectWithin(await effectOf({ target: { signature: { type: 'bistatic', rcsDbsm: 30 } } }), [10, 0], 1e-5)
  })

  it('is passed over by the monostatic call, which then takes its default', () => {
    const signature = { type: 'bistatic', rcsDbsm: 20 }
    for (const given of [signature, [signature, signature]]) {
      expectWithin(rcsOf(freeSpacePath(C, at(0), target(given))[0]), 10, 1e-9)
    }
  })
})

describe('options', () => {
  it('may stand in place of the targets, even when empty or misspelt', () => {
    const lengths = (fourth) => bistaticFreeSpacePath(1e9, at(0), at(5), fourth).map((path) => path.pathLength)
    expect(lengths({})).toEqual([5])
    expect(lengths({ includeDirectPath: false })).toEqual([])
    expect(() => lengths({ includeDirect: false })).toThrow(/^options.includeDirect: .*"includeDirectPath"/)
    expect(() => lengths({ velocity: [1, 0, 0] })).toThrow(/^targets.position: is missing/)
    expect(() => lengths({ Position: [1, 0, 0] })).toThrow(/^targets.Position: .*"position"/)
  })

  it("may stand in place of a target's axes", () => {
    const reflect = (...rest) =>
      new BackscatterTarget({ fluctuation: 'swerling1', seed: 3 }).reflectPolarized(
        fieldAlong([0, 1, 0], tone(2)),
        [0, 0],
        ...rest,
      )
    expect(reflect({ update: true })).toEqual(reflect(undefined, { update: true }))
    expect(reflect({ update: true })).not.toEqual(reflect())
  })
})

describe('a real signal', () => {
  const samples = [1, -2, 0.5, 3]
  const wrapped = { re: samples, im: [0, 0, 0, 0] }
  const calls = (x) => [
    new WidebandLosChannel().step(x, at(0), at(300)),
    new TwoRayChannel({ combineRays: false }).step([x, x], at(0, 0, 5), at(300, 0, 5)),
    new TwoRayChannel().stepPolarized({ x, y: x, z: x }, at(0, 0, 5), at(300, 0, 5)),
    new BackscatterTarget().reflect([x], [[0, 0]]),
    radiate(x, [10, 0]),
    collect({ x, y: x, z: x }, [10, 0]),
    compressPulses(x, x),
    interleave(x),
  ]

  it.each([
    ['a list', samples],
    ['a typed array', Float32Array.from(samples)],
    ['{ re }', { re: samples }],
  ])('may be %s wherever a signal is taken', (_, real) => {
    expect(calls(real)).toEqual(calls(wrapped))
  })

  it('is not mistaken for a complex one with a misspelt key', () => {
    expect(() => interleave({ re: samples, imag: samples })).toThrow('signal.im: is missing')
  })

  it('may be a `samples` waveform', () => {
    const pulse = generatePulse({ type: 'samples', sampleRate: 1e6, prf: 1e3, re: samples })
    expect([[...pulse.re], [...pulse.im]]).toEqual([wrapped.re, wrapped.im])
  })
})

describe('a scattering table', () => {
  const grid = { frequency: C, azimuth: [0, 10], elevation: [0, 10] }
  const table = [
    [1, 2],
    [3, 4],
  ]
  const gainsOf = (shh, count) =>
    new BackscatterTarget({ ...grid, shh })
      .reflectPolarized(Array(count).fill(fieldAlong([0, 1, 0], tone(1))), Array(count).fill([0, 5]))
      .map(({ y }) => [y.re[0], y.im[0]].map((part) => part / Math.sqrt(4 * Math.PI)))

  it.each([
    ['a number', 7, [[7, 0]]],
    ['a table', table, [[2, 0]]],
    ['{ re }', { re: table }, [[2, 0]]],
    ['{ im }', { im: table }, [[0, 2]]],
    [
      'a list of tables',
      [table, table],
      [
        [2, 0],
        [2, 0],
      ],
    ],
    [
      'a list of real and complex tables',
      [table, { re: 1, im: table }],
      [
        [2, 0],
        [1, 2],
      ],
    ],
  ])('may be %s', (_, shh, gains) => {
    expectWithin(gainsOf(shh, gains.length), gains, 1e-12)
  })

  it('may be real in a signature too', () => {
    const signature = {
      type: 'scattering',
      azimuth: [0],
      elevation: [0],
      shh: [[1]],
      shv: { re: [[0]] },
      svv: [['3 m']],
    }
    expectWithin(rcsOf(freeSpacePath(C, at(0), { ...at(9), signature })[0]), 9, 1e-12)
    expect(firstPath(radarScene({ target: { signature } }))).toEqual(
      firstPath(radarScene({ target: { signature: { ...signature, svv: { re: [[3]], im: [[0]] } } } })),
    )
  })

  // As "Circular polarization" in docs/library.md says.
  it('that is a helix returns one hand only, in a scenario and in the library by different terms', () => {
    const circular = (hand) => ({ x: [0], y: [Math.SQRT1_2], z: { re: [0], im: [hand * Math.SQRT1_2] } })
    const inLibrary = (terms, hand) => {
      const [{ y, z }] = new BackscatterTarget({ frequency: C, ...terms }).reflectPolarized(circular(hand), [0, 0])
      return Math.hypot(peakOf(y), peakOf(z)) / Math.sqrt(4 * Math.PI)
    }
    const helix = { shh: 0.5, shv: { im: 0.5 }, svv: -0.5 }
    expectWithin([inLibrary(helix, 1), inLibrary(helix, -1)], [Math.SQRT1_2, Math.SQRT1_2], 1e-12)
    expectWithin([inLibrary({ ...helix, svv: 0.5 }, 1), inLibrary({ ...helix, svv: 0.5 }, -1)], [0, 1], 1e-12)

    const terms = { shh: [[0.5]], shv: { im: [[0.5]] }, svv: [[-0.5]] }
    const target = { signature: { type: 'scattering', azimuth: [0], elevation: [0], ...terms } }
    const [right, left] = ['RHCP', 'LHCP'].map((polarization) => {
      const scene = radarScene({ environment: { polarized: true }, radar: { antenna: { polarization } }, target })
      return 10 ** ((firstPath(scene).receivedPowerDbw ?? -999) / 10)
    })
    expect(Math.min(right, left) / Math.max(right, left)).toBeLessThan(1e-20)
  })
})

describe('a clone', () => {
  const signal = signalOf(120, (n) => [Math.sin(0.3 * n), Math.cos(0.2 * n)])
  const ends = [at(0, 0, 50), at(9000, 0, 80)]

  it.each([
    [
      'a wideband channel',
      () => new WidebandLosChannel({ frequency: 30e9, twoWay: true, atmosphere: { rainRate: 5 } }),
    ],
    [
      'a two-ray channel',
      () => new TwoRayChannel({ groundReflectionCoefficient: { re: 0, im: 0.5 }, maximumDistance: 1e4 }),
    ],
  ])('of %s has its options and what it has in flight, and shares nothing', (_, make) => {
    const [whole] = make().step(signal, ...ends)
    const original = make()
    const [head] = original.step(slice(signal, 0, 50), ...ends)
    const twin = original.clone()
    original.step(tone(70, 0.05), ...ends)
    original.reset()
    const [tail] = twin.step(slice(signal, 50), ...ends)
    expect(errorDb(joined([head, tail]), whole)).toBeLessThan(-200)
    expect(
      make()
        .clone()
        .step(signal, ...ends),
    ).toEqual([whole])
  })

  it('of a target holds its draw, and then draws the same sequence by itself', () => {
    const target = new BackscatterTarget({ fluctuation: 'swerling3', rcs: 4 })
    const echoes = (of) => [false, true, true].map((update) => of.reflect([1], [0, 0], { update })[0].re[0])
    echoes(target)
    const twin = target.clone()
    const sequence = echoes(target)
    expect(new Set(sequence).size).toBe(3)
    expect(echoes(twin)).toEqual(sequence)
  })
})
