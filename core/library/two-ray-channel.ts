import * as z from 'zod'
import { Ray } from '../geometry/ray'
import { type Complex, complex, type Field, type Signal } from '../math/complex'
import { COMPONENTS, fieldOf, mapField, scaleSignal, subSignal } from '../math/signals'
import { GroundReflection } from '../propagation/ground'
import { Propagator } from '../propagation/propagator'
import { checkPassive } from '../schema'
import { count, nonNegative, number, positive } from '../schema/fields'
import { checked, type OneOrMany, oneOrMany, refuse, spread } from './arguments'
import { type ChannelOptions, channelFields, Flight, readEnds } from './channel'
import { type Pose, requireAboveGround } from './poses'
import { type FieldInput, readFields, readSignals, type SignalInput } from './signals'

/** Each property of the ground is one value for all channels, or a list with one for each. */
export type TwoRayChannelOptions = ChannelOptions & {
  /** For `step`: at most 1 in magnitude, and −1 if not given. */
  groundReflectionCoefficient?: OneOrMany<number | Complex>
  /** For `stepPolarized`; 15 if not given. */
  groundRelativePermittivity?: OneOrMany<number>
  /** S/m, for `stepPolarized`; 0 if not given. */
  groundConductivity?: OneOrMany<number>
  /** Add the two rays of each channel (the default), or give [direct, reflected] for each in turn. */
  combineRays?: boolean
  /** A longer frame is cut to this length, and its output with it. */
  maximumInputSamples?: number
}

const coefficient = z.union([
  number.superRefine((re, context) => checkPassive(re, 0, context)),
  z.strictObject({ re: number, im: number }).superRefine(({ re, im }, context) => checkPassive(re, im, context)),
])

const optionsSchema = z.strictObject({
  ...channelFields,
  groundReflectionCoefficient: oneOrMany(coefficient).default([-1]),
  groundRelativePermittivity: oneOrMany(positive.max(1e100)).default([15]),
  groundConductivity: oneOrMany(nonNegative.max(1e100)).default([0]),
  combineRays: z.boolean().default(true),
  maximumInputSamples: count.optional(),
})

type Settings = z.output<typeof optionsSchema>

/** The direct ray and the reflected one. */
type RayPair = readonly [Ray, Ray]

/** A narrowband, one-way channel over the flat ground z = 0. */
export class TwoRayChannel {
  private readonly settings: Settings
  private readonly propagator: Propagator
  private readonly flight = new Flight()

  constructor(options: TwoRayChannelOptions = {}) {
    this.settings = checked('options', optionsSchema, options)
    this.propagator = new Propagator({ ...this.settings, subbands: 1, crossings: 1 })
  }

  /**
   * Sends one frame, and gives what arrives in that time; the rest comes out of later calls.
   * `signals` has one for each channel, or [direct, reflected] for each in turn.
   */
  step(signals: OneOrMany<SignalInput>, sources: OneOrMany<Pose>, destinations: OneOrMany<Pose>): Signal[] {
    const rays = readRays(sources, destinations)
    const pairs = pairUp('signals', readSignals('signals', signals), rays.length)
    const coefficients = this.groundOf('groundReflectionCoefficient', rays.length)
    const frames = pairs.map(([direct, reflected], channel) => {
      const factor = coefficients[channel]
      return [[direct], [scaleSignal(reflected, typeof factor === 'number' ? complex(factor) : factor)]]
    })
    return this.carry('signals', rays, frames).flat()
  }

  /** As `step`, for fields in global axes, which the ground reflects by Fresnel's coefficients. */
  stepPolarized(fields: OneOrMany<FieldInput>, sources: OneOrMany<Pose>, destinations: OneOrMany<Pose>): Field[] {
    const rays = readRays(sources, destinations)
    const pairs = pairUp('fields', readFields('fields', fields), rays.length)
    const permittivities = this.groundOf('groundRelativePermittivity', rays.length)
    const conductivities = this.groundOf('groundConductivity', rays.length)
    const wavelength = this.settings.propagationSpeed / this.settings.frequency
    const frames = pairs.map(([direct, incident], channel) => {
      const soil = { relativePermittivity: permittivities[channel], conductivity: conductivities[channel] }
      const ground = new GroundReflection({ ...soil, roughness: 0 }, wavelength)
      const reflected = mapField(incident, (vector) => ground.reflect(rays[channel][1], vector))
      return [direct, reflected].map((field) => COMPONENTS.map((key) => field[key]))
    })
    return this.carry('fields', rays, frames).map((components) => fieldOf((axis) => components[axis]))
  }

  /** Drops all that is in flight. */
  reset(): void {
    this.flight.clear()
  }

  /** A channel with the same options and the same signals in flight, which goes on by itself. */
  clone(): TwoRayChannel {
    const twin = new TwoRayChannel(this.settings)
    twin.flight.copy(this.flight)
    return twin
  }

  private groundOf<K extends keyof Settings & `ground${string}`>(
    key: K,
    channels: number,
  ): readonly Settings[K][number][] {
    return spread<Settings[K][number]>(`options.${key}`, this.settings[key], channels, 'channel')
  }

  /** `frames` is laid out (channel, ray, component), and the result (output, component). */
  private carry(name: 'signals' | 'fields', rays: readonly RayPair[], frames: Signal[][][]): Signal[][] {
    const { combineRays, maximumInputSamples } = this.settings
    const components = frames[0][0].length
    const length = Math.min(frames[0][0][0].re.length, maximumInputSamples ?? Number.POSITIVE_INFINITY)
    const outputsEach = combineRays ? 1 : 2
    const lines = this.flight.linesFor(name, rays.length, outputsEach * components)
    const outputs = Array.from({ length: rays.length * outputsEach }, (_, output) =>
      lines.slice(output * components, (output + 1) * components),
    )
    for (const [channel, pair] of rays.entries()) {
      for (const [route, ray] of pair.entries()) {
        for (const [component, line] of outputs[combineRays ? channel : 2 * channel + route].entries()) {
          this.propagator.send(subSignal(frames[channel][route][component], 0, length), ray, line)
        }
      }
    }
    return outputs.map((output) => output.map((line) => line.take(length)))
  }
}

function readRays(sources: unknown, destinations: unknown): RayPair[] {
  return readEnds(sources, destinations).map((ends) => {
    for (const { name, position } of ends) requireAboveGround(`${name}.position`, position)
    return [new Ray(false).join(...ends), new Ray(true).join(...ends)]
  })
}

/** What each channel sends along its direct ray and along its reflected one. */
function pairUp<T>(name: string, inputs: readonly T[], channels: number): (readonly [T, T])[] {
  if (inputs.length === channels) return inputs.map((input) => [input, input])
  if (inputs.length !== 2 * channels) {
    refuse(name, inputs.length, `${channels} (one for each channel) or ${2 * channels} (one for each ray)`)
  }
  return Array.from({ length: channels }, (_, channel) => [inputs[2 * channel], inputs[2 * channel + 1]])
}
