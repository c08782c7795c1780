// Pieces of ground or rain, with all that the radar equation needs of them but the antennas' gains.
import type { Ray } from '../../geometry/ray'
import type { FrameState } from '../../geometry/trajectory'
import { dbToPower } from '../../math/decibels'
import { remembered } from '../../math/memo'
import { clamp } from '../../math/scalar'
import { addScaled, distance, dot, type MutableVec3, scale, subtract, type Vec3, vec3, ZERO } from '../../math/vector'
import { spreadingGain } from '../../propagation/free-space'
import { Bundles } from './bundles'
import type { ClutterSetting } from './setting'
import type { Site } from './site'

/** Where each figure of a patch stands in its row. */
export const PATCH = {
  /** Samples of delay between which its power is spread evenly. */
  from: 0,
  to: 1,
  /** W received, for antennas of unit gain. */
  power: 2,
  /** Its index in `CLUTTER_KINDS`. */
  kind: 3,
  /** The index of its bundle of directions. */
  bundle: 4,
  /** Hz: its mean Doppler shift, and the width of the shifts across it. */
  doppler: 5,
  width: 6,
  /** The sine of the grazing angle. */
  grazing: 7,
  /** Its place. */
  x: 8,
  y: 9,
  z: 10,
} as const

export const PATCH_ROW = 11

/** Rows of numbers that grow as they are added to. */
export class Rows {
  count = 0
  values: Float32Array

  constructor(readonly width: number) {
    this.values = new Float32Array(256 * width)
  }

  /** Gives where the new row starts. `values` may be another array afterwards. */
  add(): number {
    if ((this.count + 1) * this.width > this.values.length) {
      const larger = new Float32Array(2 * this.values.length)
      larger.set(this.values)
      this.values = larger
    }
    return this.count++ * this.width
  }

  /** A copy of the rows, which are then forgotten. */
  take(): Float32Array {
    const values = this.values.slice(0, this.count * this.width)
    this.count = 0
    return values
  }
}

/** One end of the link. A radar's two are the same object. */
export type End = { site: Site; velocity: FrameState['velocity'] }

/** The air's loss is tabled in steps of this many metres of height, and of this share of the range. */
const [HEIGHT_STEP, RANGE_STEP] = [100, 0.05]
const HEIGHTS = 2 ** 11

/** A patch as one end sees it. */
class Sight {
  readonly direction = vec3()
  range = Number.NaN
  /** dB/m along a ray to a height and range. */
  private readonly absorption?: (key: number) => number

  constructor(
    readonly end: End,
    { medium: { absorption, earth } }: ClutterSetting,
  ) {
    if (!absorption) return
    const ray: Ray = earth.ray(false)
    const own = end.site.place[2]
    this.absorption = remembered((key) => {
      const [height, range] = [HEIGHT_STEP * (key % HEIGHTS), Math.exp(RANGE_STEP * Math.floor(key / HEIGHTS))]
      const ground = Math.sqrt(Math.max(range * range - (height - own) ** 2, 1))
      ray.join(
        { position: earth.lift([0, 0, own]), velocity: ZERO },
        { position: earth.lift([ground, 0, height]), velocity: ZERO },
      )
      return absorption.loss(ray) / ray.length
    })
  }

  at(point: Vec3): void {
    const { direction } = this
    subtract(point, this.end.site.point, direction)
    this.range = Math.sqrt(direction[0] * direction[0] + direction[1] * direction[1] + direction[2] * direction[2])
    scale(direction, 1 / this.range, direction)
  }

  lossDb(height: number): number {
    if (!this.absorption) return 0
    const level = clamp(Math.round(height / HEIGHT_STEP), 0, HEIGHTS - 1)
    return this.range * this.absorption(HEIGHTS * Math.round(Math.log(this.range + 1) / RANGE_STEP) + level)
  }
}

/** Turns pieces of space into rows. Call `look`, and then `write` if the piece is in sight. */
export class PatchWriter {
  readonly rows = new Rows(PATCH_ROW)
  readonly bundles: Bundles
  readonly outbound: Sight
  readonly inbound: Sight
  /** The piece: its ends along the spoke, and its other two sides as vectors. All are lifted. */
  readonly near = vec3()
  readonly far = vec3()
  readonly across = vec3()
  readonly upward = vec3()
  readonly place = vec3()
  readonly along = vec3()
  private readonly centre = vec3()
  private readonly relative = vec3()
  /** How the Doppler shift and the path's length change with the position, for each metre. */
  private readonly dopplerSlope = vec3()
  private readonly pathSlope = vec3()

  constructor(
    private readonly setting: ClutterSetting,
    transmitter: End,
    receiver: End,
  ) {
    this.bundles = new Bundles(setting.beams, transmitter.site === receiver.site ? receiver.site.level[2] : undefined)
    this.outbound = new Sight(transmitter, setting)
    this.inbound = receiver === transmitter ? this.outbound : new Sight(receiver, setting)
  }

  look(): void {
    const { outbound, inbound, centre } = this
    addScaled(this.near, subtract(this.far, this.near, this.along), 0.5, centre)
    outbound.at(centre)
    if (inbound !== outbound) inbound.at(centre)
  }

  /** Of a bistatic link's two sites, each takes the share of a piece that falls as the fourth power of its range. */
  shareOf(site: Site): number {
    const { outbound, inbound } = this
    if (outbound.end.site === inbound.end.site) return 1
    const ratio = site === outbound.end.site ? outbound.range / inbound.range : inbound.range / outbound.range
    return 1 / (1 + ratio ** 4)
  }

  /** `rcs` is in m², and `drift` is the scatterers' lifted velocity. */
  write(kind: number, rcs: number, drift: Vec3, grazing: number): void {
    const { outbound, inbound, place, pathSlope, dopplerSlope, rows } = this
    const { model, medium, samplesPerMetre } = this.setting
    const { wavelength } = medium
    const lossDb = outbound.lossDb(place[2]) + inbound.lossDb(place[2]) + (model.systemLossDb ?? 0)
    const spreading = spreadingGain(outbound.range, wavelength) * spreadingGain(inbound.range, wavelength)
    const power = (model.peakPower * spreading * spreading * 4 * Math.PI * rcs) / (wavelength * wavelength)
    scale(dopplerSlope, 0, dopplerSlope)
    const closing = this.closingOn(outbound, drift, dopplerSlope) + this.closingOn(inbound, drift, dopplerSlope)
    addScaled(outbound.direction, inbound.direction, 1, pathSlope)
    const first = this.pathBy(this.near)
    const last = this.pathBy(this.far)
    const depth = Math.sqrt((last - first) ** 2 + dot(pathSlope, this.across) ** 2 + dot(pathSlope, this.upward) ** 2)
    const width = Math.sqrt(
      dot(dopplerSlope, this.along) ** 2 + dot(dopplerSlope, this.across) ** 2 + dot(dopplerSlope, this.upward) ** 2,
    )

    const at = rows.add()
    const { values } = rows
    values[at + PATCH.from] = (Math.max(first + last - depth, 0) * samplesPerMetre) / 2
    values[at + PATCH.to] = ((first + last + depth) * samplesPerMetre) / 2
    values[at + PATCH.power] = lossDb === 0 ? power : power * dbToPower(-lossDb)
    values[at + PATCH.kind] = kind
    values[at + PATCH.doppler] = closing / wavelength
    values[at + PATCH.width] = width / wavelength
    values[at + PATCH.grazing] = grazing
    values[at + PATCH.bundle] = this.bundles.add(outbound.direction, inbound.direction, power)
    for (let axis = 0; axis < 3; axis++) values[at + PATCH.x + axis] = place[axis]
  }

  private pathBy(point: Vec3): number {
    return distance(point, this.outbound.end.site.point) + distance(point, this.inbound.end.site.point)
  }

  /** m/s along one leg. Its gradient is added to `slope`. */
  private closingOn({ end, direction, range }: Sight, drift: Vec3, slope: MutableVec3): number {
    const relative = subtract(end.velocity, drift, this.relative)
    const closing = dot(relative, direction)
    addScaled(slope, addScaled(relative, direction, -closing, relative), 1 / range, slope)
    return closing
  }
}
