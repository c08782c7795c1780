import * as z from 'zod'
import type { AzEl } from '../geometry/angles'
import { type Axes, axesTowards, compose, GLOBAL_AXES } from '../geometry/axes'
import {
  combine,
  complex,
  component,
  type Field,
  multiply,
  multiplyAdd,
  type Signal,
  scaleComplex,
} from '../math/complex'
import { deriveKey, type RandomKey, seedKey } from '../math/random'
import { mapField, scaleSignal } from '../math/signals'
import { type Fluctuation, fluctuationSchema, propagationSpeed } from '../schema'
import { azimuth, elevation, frequency, grid, nonNegative } from '../schema/fields'
import { swerlingDraw } from '../targets/fluctuation'
import { reflectionCoefficient } from '../targets/reflector'
import { AspectCursor, type ComplexTable, type Table } from '../targets/tables'
import { checked, isRecord, type OneOrMany, readEach, refuse, spread } from './arguments'
import { DEFAULT_FREQUENCY } from './channel'
import { type ComplexPattern, type Pattern, readComplexPatterns, readPatterns } from './patterns'
import { axesSchema, readAngles } from './poses'
import { type FieldInput, readFields, readSignals, type SignalInput } from './signals'

export type BackscatterTargetOptions = {
  /** Hz; 300 MHz if not given. */
  frequency?: number
  /** Degrees, rising; −180 to 180 in steps of 1 if not given. Nothing returns from outside the grid. */
  azimuth?: ArrayLike<number>
  /** Degrees, rising; −90 to 90 in steps of 1 if not given. A single elevation holds at all. */
  elevation?: number | ArrayLike<number>
  /** m², for `reflect`; 1 if not given. */
  rcs?: Pattern
  /** m, for `reflectPolarized`. If not given, HH and VV are 1 and HV is 0. VH is the conjugate of HV. */
  shh?: ComplexPattern
  shv?: ComplexPattern
  svv?: ComplexPattern
  /** Each pattern fluctuates on its own. */
  fluctuation?: Fluctuation
  /** A whole number below 2³². If not given, each target takes a different one. */
  seed?: number
  /** m/s. That of light if not given. */
  propagationSpeed?: number
}

export type ReflectOptions = {
  /** Draw the fluctuation anew. Otherwise the last draw holds. */
  update?: boolean
}

const SEEDS = 2 ** 32
const TERMS = ['shh', 'shv', 'svv'] as const

function wholeDegrees(limit: number): number[] {
  return Array.from({ length: 2 * limit + 1 }, (_, step) => step - limit)
}

const optionsSchema = z.strictObject({
  frequency: frequency.default(DEFAULT_FREQUENCY),
  azimuth: grid(azimuth).default(() => wholeDegrees(180)),
  elevation: z.union([elevation, grid(elevation)]).optional(),
  rcs: z.unknown().default(1),
  shh: z.unknown().default(1),
  shv: z.unknown().default(0),
  svv: z.unknown().default(1),
  fluctuation: fluctuationSchema.default('none'),
  seed: z
    .int()
    .min(0)
    .lt(SEEDS)
    .default(() => Math.floor(Math.random() * SEEDS)),
  propagationSpeed,
})

const reflectOptions = z.strictObject({ update: z.boolean().default(false) })

/** A point target seen by a monostatic radar, whose return depends on the direction of the radar. */
export class BackscatterTarget {
  private readonly wavelength: number
  private readonly cursor: AspectCursor
  private readonly rcs: readonly Table[]
  /** HH, HV and VV for each pattern. */
  private readonly matrices: readonly ComplexTable[][]
  private readonly fluctuation: Fluctuation
  private readonly key: RandomKey
  private updates = 0

  constructor(options: BackscatterTargetOptions = {}) {
    const settings = checked('options', optionsSchema, options)
    const elevations = [settings.elevation ?? wholeDegrees(90)].flat()
    const size = {
      columns: settings.azimuth.length,
      rows: elevations.length,
      rowsAreOptional: settings.elevation === undefined,
    }
    this.rcs = readPatterns('options.rcs', settings.rcs, nonNegative, size)
    const terms = TERMS.map((term) => readComplexPatterns(`options.${term}`, settings[term], size))
    const patterns = Math.max(...terms.map((tables) => tables.length))
    const matched = TERMS.map((term, i) => spread(`options.${term}`, terms[i], patterns, 'pattern of the other terms'))
    this.matrices = matched[0].map((_, pattern) => matched.map((tables) => tables[pattern]))
    this.cursor = new AspectCursor({ azimuth: settings.azimuth, elevation: elevations })
    this.wavelength = settings.propagationSpeed / settings.frequency
    this.fluctuation = settings.fluctuation
    this.key = seedKey(settings.seed)
  }

  /** Each signal times √(4πσ)/λ. `angles` has the direction that each comes from, in the target's axes. */
  reflect(signals: OneOrMany<SignalInput>, angles: OneOrMany<AzEl>, options: ReflectOptions = {}): Signal[] {
    const incident = readSignals('signals', signals)
    const looks = this.look('signals', incident.length, angles, this.rcs, options)
    return looks.map(({ aspect, pattern, draw }, i) => {
      const rcs = this.cursor.moveTo(...aspect).read(pattern)
      return scaleSignal(incident[i], complex(reflectionCoefficient(draw * rcs, this.wavelength)))
    })
  }

  /**
   * As `reflect`, for fields in global axes. `axes` are the target's own: one set, or one for each field. If they are
   * the global axes, the options may take their place.
   */
  reflectPolarized(
    fields: OneOrMany<FieldInput>,
    angles: OneOrMany<AzEl>,
    axes: OneOrMany<Axes> | ReflectOptions = GLOBAL_AXES,
    options?: ReflectOptions,
  ): Field[] {
    if (options === undefined && isRecord(axes)) return this.reflectPolarized(fields, angles, GLOBAL_AXES, axes)
    const incident = readFields('fields', fields)
    const given = readEach('axes', axes, (name, entry) => checked(name, axesSchema, entry), 2)
    const bodies = spread('axes', given, incident.length, 'field')
    return this.look('fields', incident.length, angles, this.matrices, options).map(({ aspect, pattern, draw }, i) => {
      const cursor = this.cursor.moveTo(...aspect)
      const gain = reflectionCoefficient(draw, this.wavelength)
      const [hh, hv, vv] = pattern.map((table) => scaleComplex(cursor.readComplex(table), gain))
      const vh = complex(hv.re, -hv.im)
      const [, horizontal, vertical] = compose(bodies[i], axesTowards(aspect))
      return mapField(incident[i], (vector) => {
        const [h, v] = [component(vector, horizontal), component(vector, vertical)]
        return combine(multiplyAdd(hv, v, multiply(hh, h)), horizontal, multiplyAdd(vv, v, multiply(vh, h)), vertical)
      })
    })
  }

  /** Goes back to the first draw, so that the same sequence follows. */
  reset(): void {
    this.updates = 0
  }

  /** A target with the same patterns, seed and present draw, which goes on by itself. */
  clone(): BackscatterTarget {
    // Only `updates` changes between calls, so the rest can be shared.
    return Object.assign(new BackscatterTarget(), this)
  }

  /** The direction, pattern and factor on the RCS for each of `count` inputs. A refused call draws nothing. */
  private look<P>(
    name: string,
    count: number,
    angles: unknown,
    patterns: readonly P[],
    options: ReflectOptions = {},
  ): { aspect: AzEl; pattern: P; draw: number }[] {
    const aspects = readAngles('angles', angles)
    if (aspects.length !== count)
      refuse('angles', aspects.length, `${count}: an [azimuth, elevation] for each of the ${name}`)
    if (patterns.length > 1 && patterns.length !== count)
      refuse(name, count, `${patterns.length}: one for each pattern`)
    if (checked('options', reflectOptions, options).update) this.updates++
    return aspects.map((aspect, i) => {
      const index = i % patterns.length
      const draw = swerlingDraw(this.fluctuation, deriveKey(this.key, this.updates, index))
      return { aspect, pattern: patterns[index], draw }
    })
  }
}
