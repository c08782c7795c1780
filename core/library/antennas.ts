import * as z from 'zod'
import { elementPhases, transmitArrayFactor } from '../antennas/array'
import { type AzEl, directionOf } from '../geometry/angles'
import { type Axes, GLOBAL_AXES, toParent } from '../geometry/axes'
import { type Complex, complex, type Field, phasor, type Signal, zeroSignal } from '../math/complex'
import { amplitudeToDb } from '../math/decibels'
import { addSignal, fieldOf, scaleSignal, weighField } from '../math/signals'
import { type AntennaInput, antennaSchema, propagationSpeed } from '../schema'
import { frequency } from '../schema/fields'
import { Beam } from '../simulation/leg'
import { checked, type OneOrMany, refuse, type Written } from './arguments'
import { DEFAULT_FREQUENCY } from './channel'
import { axesSchema, readAngles } from './poses'
import { type FieldInput, readFields, readSignal, type SignalInput } from './signals'

export type AntennaOptions = {
  /** As in a scenario file. Isotropic and vertically polarized if not given. */
  antenna?: Written<AntennaInput>
  /** The mounting frame's, in global axes. The angles are in this frame. */
  axes?: Axes
  /** Hz, which matters only to an array; 300 MHz if not given. */
  frequency?: number
  /** m/s. That of light if not given. */
  propagationSpeed?: number
}

const optionsSchema = z.strictObject({
  antenna: antennaSchema.prefault({}),
  axes: axesSchema.default(GLOBAL_AXES),
  frequency: frequency.default(DEFAULT_FREQUENCY),
  propagationSpeed,
})

/** An antenna towards one direction: its field gain, that times its polarization, and each element's phase. */
type Look = { gain: number; along: (axis: number) => Complex; phases: number[] }

function looksOf(angles: unknown, options: AntennaOptions, transmitting: boolean): Look[] {
  const { antenna, axes, ...wave } = checked('options', optionsSchema, options)
  const wavelength = wave.propagationSpeed / wave.frequency
  const beam = new Beam(antenna, true, transmitting ? transmitArrayFactor(antenna, wavelength) : undefined)
  return readAngles('angles', angles).map((pair) => {
    const direction = directionOf(pair)
    const { gain, polarization } = beam.look(GLOBAL_AXES, direction)
    const [re, im] = [toParent(axes, polarization.re), toParent(axes, polarization.im)]
    const along = (axis: number): Complex => complex(gain * re[axis], gain * im[axis])
    return { gain, along, phases: elementPhases(antenna, wavelength, direction) }
  })
}

/** The transmitting power gain towards each of `angles`, a steered array's included. −Infinity in a null. */
export function antennaGainDbi(angles: OneOrMany<AzEl>, options: AntennaOptions = {}): number[] {
  return looksOf(angles, options, true).map(({ gain }) => amplitudeToDb(Math.abs(gain)))
}

/** The field, in global axes, that `signal` makes towards each of `angles`. */
export function radiate(signal: SignalInput, angles: OneOrMany<AzEl>, options: AntennaOptions = {}): Field[] {
  const sent = readSignal('signal', signal)
  return looksOf(angles, options, true).map(({ along }) => fieldOf((axis) => scaleSignal(sent, along(axis))))
}

/** The sum of `fields` at each element. `angles` has the direction that each field comes from. */
export function collect(
  fields: OneOrMany<FieldInput>,
  angles: OneOrMany<AzEl>,
  options: AntennaOptions = {},
): Signal[] {
  const incident = readFields('fields', fields)
  const looks = looksOf(angles, options, false)
  if (incident.length === 0) refuse('fields', 'an empty list', 'at least one field')
  if (looks.length !== incident.length) refuse('angles', looks.length, `${incident.length}: one for each of the fields`)
  const channels = looks[0].phases.map(() => zeroSignal(incident[0].x.re.length))
  for (const [i, { along, phases }] of looks.entries()) {
    const heard = weighField(incident[i], along)
    for (const [element, cycles] of phases.entries()) addSignal(channels[element], heard, phasor(cycles))
  }
  return channels
}
