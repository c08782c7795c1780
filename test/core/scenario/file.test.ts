import fc from 'fast-check'
import { expect, test } from 'vitest'
import { InputError } from '../../../core/errors'
import { ScenarioFile } from '../../../core/scenario/file'
import { readText } from '../../../core/text/decode'

const WRITTEN = `// A comment
{
  "version": "1", "name": "Ångström",
  "environment": { "ground": { "relativePermittivity": "15", "conductivity": "5 mS/m" } },
  "waveforms": [{ "id": "10", "type": "lfm", "sampleRate": "20 MHz", "prf": "5k", "pulseWidth": "10 µs", "bandwidth": 1e7 }],
  "platforms": [
    { "id": "site", "position": [0, 0, "100 ft"], "sensors": [
      { "id": "radar", "type": "radar", "frequency": "10 GHz", "peakPower": "60 dBm", "waveform": "10",
        "antenna": { "gainDbi": "10 dBd" } },
    ] }, /* another */
    { "id": "jet", "name": "5 km", "position": ["5 km", 0, 9],
      "target": { "signature": { "type": "pattern", "azimuth": ["0°"], "elevation": [0], "rcsDbsm": [["0.1 m²"]] } } },
  ],
}`

const read = (content) => new ScenarioFile('a.json', content).scenario()

test('comments, trailing commas and quantities are read, and text stays text', () => {
  expect(read(WRITTEN)).toMatchObject({
    environment: { ground: { relativePermittivity: 15, conductivity: 0.005 } },
    waveforms: [{ id: '10', sampleRate: 20e6, prf: 5000, pulseWidth: 10e-6 }],
    platforms: [
      {
        position: [0, 0, 30.48],
        sensors: [{ frequency: 10e9, peakPower: 1000, waveform: '10', antenna: { gainDbi: 12.15 } }],
      },
      { name: '5 km', position: [5000, 0, 9], target: { signature: { rcsDbsm: [[-10]] } } },
    ],
  })
})

test.each([
  ['UTF-16', Buffer.from(`\ufeff${WRITTEN}`, 'utf16le')],
  ['Windows-1252', Buffer.from(WRITTEN, 'latin1')],
  ['old Mac line ends', Buffer.from(WRITTEN.replaceAll('\n', '\r'))],
  ['a code fence', Buffer.from(`\`\`\`json\n${WRITTEN}\n\`\`\`\n`)],
])('a scenario in %s is the same', (_, bytes) => {
  expect(read(bytes)).toEqual(read(WRITTEN))
})

test.each([
  ['windows-1251', 'd0e0e4e0f0', 'Радар'],
  ['shift_jis', '838c815b835f815b955c', 'レーダー表'],
  ['gbk', 'c0d7b4efc4bfb1ead0c5bac5', '雷达目标信号'],
  ['euc-kr', 'b7b9c0ccb4f5', '레이더'],
  ['windows-1252', 'c3a920e9', 'é é'],
])('%s is recognised, and said to be a guess', (encoding, hex, text) => {
  expect(readText(Buffer.from(hex, 'hex'))).toEqual({ text, encoding, guessed: true })
})

test.each([
  [
    '"10 GHz"',
    '"10 km"',
    /^a.json:8: platforms\[0\].sensors\[0\].frequency \(in "radar"\): found "10 km", wanted a frequency/,
  ],
  ['"5 km", 0', '"1,500", 0', /^a.json:11: .*could mean 1500 or 1.5/],
  ['"elevation": [0], ', '\n', /^a.json:12: .*elevation.*is missing/],
  ['[0, 0, "100 ft"]', '[0,\n0,\ntrue]', /^a.json:9: platforms\[0\].position\[2\]/],
  ['"5k",', '"5k"', /^a.json:5: not valid JSON: found/],
])('with %s as %s, the error names the line', (from, to, message) => {
  expect(() => read(WRITTEN.replace(from, to))).toThrow(message)
})

test('empty and deeply nested files are refused', () => {
  expect(() => read(' \n')).toThrow('a.json:1: the file is empty')
  for (const text of [`${'['.repeat(65)}${']'.repeat(65)}`, '['.repeat(100_000)])
    expect(() => read(text)).toThrow(/nested over 64 deep/)
})

test('an altered file gives a scenario or an input error', () => {
  const insert = fc.constantFrom('', '"', ',', '[', '}', '//', '"3 km"', 'null', '\xff')
  fc.assert(
    fc.property(fc.nat(WRITTEN.length), fc.nat(12), insert, (at, remove, text) => {
      try {
        expect(read(Buffer.from(WRITTEN.slice(0, at) + text + WRITTEN.slice(at + remove), 'latin1')).version).toBe(1)
      } catch (error) {
        expect(error).toBeInstanceOf(InputError)
      }
    }),
    { numRuns: 300 },
  )
})
