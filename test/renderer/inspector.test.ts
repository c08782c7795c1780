import { describe, expect, test } from 'vitest'
import { pulseErrors } from '../../core/scenario/rules'
import { antennaSchema, groundSchema, sensorSchema, signatureSchema, waveformSchema } from '../../core/schema'
import { variantNameOf, variantsOf } from '../../renderer/inspector/spec'
import { converted } from '../../renderer/inspector/starters'
import { fieldsOf, sheetOf, tableFormatOf } from '../../renderer/inspector/tables/formats'
import { insertColumn, removeRow, splitBlock, write } from '../../renderer/inspector/tables/sheet'
import { CHIRP, monostatic } from '../support/scenarios'

const FAMILIES = {
  antenna: [antennaSchema, { type: 'sinc', beamwidth: [5, 20], gainDbi: 26, polarization: 'H' }],
  signature: [signatureSchema, { type: 'constant', rcsDbsm: 20 }],
  waveform: [waveformSchema, { ...CHIRP, pulseWidth: 2e-6 }],
  sensor: [sensorSchema, monostatic().platforms[0].sensors[0]],
  ground: [groundSchema, { reflectionCoefficient: [-1, 0] }],
}

function as(kind, ...types) {
  const [schema, start] = FAMILIES[kind]
  return types.reduce(
    (old, type) => converted(kind, type, variantsOf(schema).get(type), old, 'chirp'),
    schema.parse(start),
  )
}

describe('changing a type', () => {
  test.each(Object.keys(FAMILIES))('leads from every %s to every other', (kind) => {
    const [schema] = FAMILIES[kind]
    const types = [...variantsOf(schema).keys()]
    expect(types).toHaveLength(schema.options.length)
    for (const [from, to] of types.flatMap((from) => types.map((to) => [from, to]))) {
      const result = schema.parse(as(kind, from, to))
      expect(variantNameOf(schema, result)).toBe(to)
      if (kind === 'waveform') expect(pulseErrors(result)).toEqual([])
    }
  })

  test('keeps what both types have', () => {
    expect(as('antenna', 'gaussian')).toEqual({ type: 'gaussian', beamwidth: [5, 20], gainDbi: 26, polarization: 'H' })
    expect(as('sensor', 'transmitter')).toMatchObject({ id: 'radar', frequency: 10e9, peakPower: 1000, pulses: 4 })
    expect(as('waveform', 'samples', 'rectangular').pulseWidth).toBe(2e-6)
    expect(as('signature', 'scattering').shh.re[0][0]).toBe(10)
  })

  test('does not give a beam the gain of an isotropic antenna', () => {
    expect(as('antenna', 'isotropic', 'gaussian').gainDbi).toBeUndefined()
  })

  test('to a table keeps the pattern: 3 dB down at half the beamwidth', () => {
    const { azimuth, elevation, gainDbi } = as('antenna', 'table')
    const gainAt = (az, el) => gainDbi[elevation.indexOf(el)][azimuth.indexOf(az)]
    expect([gainAt(0, 0), gainAt(2.5, 0), gainAt(0, -10)]).toEqual([26, 22.99, 22.99])
  })
})

describe('tables', () => {
  test.each([
    ['antenna', 'table'],
    ['signature', 'pattern'],
    ['signature', 'bistatic'],
    ['signature', 'scattering'],
    ['waveform', 'shaped'],
    ['waveform', 'samples'],
  ])('of a %s of type %s come back from a sheet unchanged', (kind, type) => {
    const holder = as(kind, type)
    const format = tableFormatOf(kind, holder)
    const fields = fieldsOf(format, sheetOf(format, holder))
    expect(Object.keys(fields).sort()).toEqual([...format.keys].sort())
    expect(JSON.stringify({ ...holder, ...fields })).toBe(JSON.stringify(holder))
  })

  const signature = {
    type: 'pattern',
    azimuth: [0, 90],
    elevation: [0],
    frequency: [1e9, 2e9],
    rcsDbsm: [[[1, 2]], [[3, 4]]],
  }
  const format = tableFormatOf('signature', signature)
  const sheet = sheetOf(format, signature)

  test('share their axes between layers', () => {
    const wider = write(insertColumn(sheet, 2), 1, { row: 0, column: 3 }, [['180°'], ['10 m²']])
    expect(fieldsOf(format, wider)).toMatchObject({ azimuth: [0, 90, 180], rcsDbsm: [[[1, 2, 2]], [[3, 4, 10]]] })
  })

  test('grow for a paste, and point at a cell that it left empty', () => {
    const taller = write(sheet, 0, { row: 2, column: 0 }, splitBlock('10;5,5;6\r\n'))
    expect(() => fieldsOf(format, taller)).toThrow(expect.objectContaining({ layer: 1, place: { row: 2, column: 1 } }))
    expect(fieldsOf(format, removeRow(taller, 2)).rcsDbsm).toEqual(signature.rcsDbsm)
  })
})
