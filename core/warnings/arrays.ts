// Arrays whose elements stand too far apart, too close together, or over too wide a span.
import { channelCount, spacingOf } from '../antennas/array'
import { receivePattern } from '../antennas/beam'
import { gratingLobes } from '../antennas/grating-lobes'
import type { FieldPath, Problem } from '../errors'
import { type AzEl, anglesOf, directionOf } from '../geometry/angles'
import { amplitudeToDb, dbToAmplitude, powerToDb } from '../math/decibels'
import { dot, type Vec3 } from '../math/vector'
import type { Antenna } from '../schema'
import { arraySpan, elementCounts, elementSize, type Planes } from './aperture'
import type { Check, Setting } from './check'
import type { Glimpse } from './glimpse'
import { warning } from './group'
import { smearLossDb } from './losses'
import { cells, decibels, direction, figure, metres, receiveAntennaField, seconds } from './words'

/** dB. A grating lobe under an evenly fed array's first sidelobe is just one more sidelobe. */
const FIRST_SIDELOBE_DB = -13.3
/** Range cells between the first element's echo and the last's. The beam then squints by a quarter of its width. */
const MOST_CELLS_ACROSS = 0.5
/** A direction counts as lit, or heard, down to this share of the peak's field. */
const FAINT = dbToAmplitude(-20)
const PLANES = [0, 1] as const

/** Whether any spacing is over half a wavelength by more than the 1% that rounding it may add. */
function isSparse(antenna: Antenna, wavelength: number): boolean {
  return PLANES.some(
    (plane) => elementCounts(antenna)[plane] > 1 && spacingOf(antenna, wavelength)[plane] > 0.505 * wavelength,
  )
}

function overlapWarnings(antenna: Antenna, wavelength: number, path: FieldPath): Problem[] {
  if (channelCount(antenna) === 1) return []
  const size = elementSize(antenna, wavelength)
  const spacing = spacingOf(antenna, wavelength)
  const counts = elementCounts(antenna)
  // An element under a wavelength across may owe its beam to its depth or its ground plane, and not to its width.
  const crowded = PLANES.filter(
    (plane) => counts[plane] > 1 && size[plane] > Math.max(wavelength, 1.01 * spacing[plane]),
  )
  if (crowded.length === 0) return []
  const span = arraySpan(antenna, wavelength)
  // Elements that overlap claim more aperture than they cover.
  const excess = crowded.reduce<number>(
    (product, plane) => (product * counts[plane]) / (1 + span[plane] / size[plane]),
    1,
  )
  const [plane] = crowded
  return [
    warning(
      [...path, 'array', 'spacing'],
      `the elements would overlap: each must be at least ${metres(size[plane], 2)} ${plane ? 'tall' : 'wide'} to have its beam and gain, but they are ${metres(spacing[plane], 2)} apart, so the array's gain is overstated by ${decibels(powerToDb(excess))}; space them wider, or give each a broader beam and less gain`,
    ),
  ]
}

/** The grating lobe of a beam towards `aim` that the element's pattern favours most, in dB over that beam. */
function strongestLobe(antenna: Antenna, wavelength: number, aim: AzEl): { angles: AzEl; levelDb: number } | undefined {
  const { gain } = receivePattern(antenna)
  const towards = directionOf(aim)
  return gratingLobes(antenna, wavelength, aim)
    .flatMap(({ angles }) =>
      angles ? { angles, levelDb: amplitudeToDb(gain(directionOf(angles)) / gain(towards)) } : [],
    )
    .sort((a, b) => b.levelDb - a.levelDb || dot(directionOf(b.angles), towards) - dot(directionOf(a.angles), towards))
    .at(0)
}

/** For the axis that is most too sparse for a beam towards `aim`: its spacing, and the widest that has no such lobe. */
function sparseAxis(antenna: Antenna, wavelength: number, aim: AzEl): { found: string; advice: string } {
  const [, ...sines] = directionOf(aim)
  const [{ spacing, widest }] = PLANES.filter((plane) => elementCounts(antenna)[plane] > 1)
    .map((plane) => ({
      spacing: spacingOf(antenna, wavelength)[plane],
      widest: wavelength / (1 + Math.abs(sines[plane])),
    }))
    .sort((a, b) => b.spacing / b.widest - a.spacing / a.widest)
  return {
    found: `elements ${figure(spacing / wavelength, 2)} wavelengths apart`,
    advice: `a spacing under ${metres(widest)} removes it`,
  }
}

function transmitLobeWarnings({ link: { transmitter, wavelength } }: Setting): Problem[] {
  const { antenna, id } = transmitter.sensor
  if (!antenna.array || !isSparse(antenna, wavelength)) return []
  const { steer } = antenna.array
  const lobe = strongestLobe(antenna, wavelength, steer)
  if (!lobe || !(lobe.levelDb > FIRST_SIDELOBE_DB)) return []
  const { found, advice } = sparseAxis(antenna, wavelength, steer)
  const { angles, levelDb } = lobe
  const level =
    Math.abs(levelDb) < 0.05 ? 'as strong as' : `${decibels(Math.abs(levelDb))} ${levelDb > 0 ? 'above' : 'below'}`
  return [
    warning(
      [...transmitter.path, 'antenna', 'array', 'spacing'],
      `"${id}" has a grating lobe at ${direction(angles)}, ${level} its beam at ${direction(steer)}: ${found} cannot tell the two directions apart; ${advice}`,
    ),
  ]
}

/** m by which a wave from a unit direction in the mounting frame reaches one corner of an array before the other. */
function pathAcross(span: Planes, local: Vec3): number {
  return span[0] * Math.abs(local[1]) + span[1] * Math.abs(local[2])
}

/** `opening` says whose signal takes that `path` (m) across the array at `field`. */
function wideArrayWarning(
  setting: Setting,
  antenna: Antenna,
  field: FieldPath,
  opening: string,
  path: number,
): Problem {
  const { scenario, link, figures, waveSpeed } = setting
  const delay = path / waveSpeed
  const loss = decibels(smearLossDb(link.waveform, delay * figures.bandwidth))
  const effect =
    scenario.environment.subbands > 1
      ? `A beam steered by phase alone squints across the band, loses ${loss} and blurs the angle`
      : `A real beam steered by phase would squint and lose ${loss}, but with one subband the I/Q leaves that delay out`
  const [columns, rows] = arraySpan(antenna, link.wavelength)
  return warning(
    [...field, 'array', columns >= rows ? 'columns' : 'rows'],
    `the array is too wide for the bandwidth: ${opening} takes ${seconds(delay)} to cross it, which is ${figure(delay * link.waveform.sampleRate)} samples or ${cells(delay * figures.bandwidth)}. ${effect}; use fewer elements or a narrower band`,
  )
}

/** m: the `pathAcross` at which an array is too wide. A range cell is half a path. */
function widestPath({ figures }: Setting): number {
  return 2 * MOST_CELLS_ACROSS * figures.rangeResolution
}

function wideTransmitWarnings(setting: Setting): Problem[] {
  const { transmitter, wavelength } = setting.link
  const { antenna } = transmitter.sensor
  if (!antenna.array) return []
  const { steer } = antenna.array
  const path = pathAcross(arraySpan(antenna, wavelength), directionOf(steer))
  if (path <= widestPath(setting)) return []
  const opening = `a pulse sent towards ${direction(steer)}`
  return [wideArrayWarning(setting, antenna, [...transmitter.path, 'antenna'], opening, path)]
}

/** Those that need no targets: a transmitting array is judged where it is steered. */
export function arrayWarnings(setting: Setting): Problem[] {
  const { link } = setting
  return [
    ...overlapWarnings(link.transmitter.sensor.antenna, link.wavelength, [...link.transmitter.path, 'antenna']),
    ...overlapWarnings(link.receiveAntenna, link.wavelength, receiveAntennaField(link)),
    ...transmitLobeWarnings(setting),
    ...wideTransmitWarnings(setting),
  ]
}

/** A receiving array forms its beams in processing, so it is judged where its signals come from. */
export function arrayChecks(setting: Setting): Check[] {
  const { link } = setting
  const { receiveAntenna: antenna, wavelength, receiver } = link
  if (channelCount(antenna) === 1) return []
  const field = receiveAntennaField(link)
  const span = arraySpan(antenna, wavelength)
  const [columns, rows] = elementCounts(antenna)
  const [stepY, stepZ] = spacingOf(antenna, wavelength).map((spacing) => wavelength / spacing)

  /** In the mounting frame. A scan shows the array a target at every angle, but only those at which it is lit count. */
  const arrivalOf = ({ sending, hearing, outbound, inbound }: Glimpse): Vec3 | undefined => {
    const heard = (local: Vec3): Vec3 | undefined => (hearing.shareAt(local) > FAINT ? local : undefined)
    if (!receiver.sensor.scan || sending.shareAt(sending.localNow(outbound.departure)) > FAINT) {
      return heard(hearing.localNow(inbound.departure))
    }
    // It may be lit at another of the pulses that this instant stands for.
    const lit = sending.localAtBest(outbound.departure)
    if (!(sending.shareAt(lit) > FAINT)) return undefined
    return heard(link.monostatic ? lit : hearing.localAtBest(inbound.departure))
  }
  const whenHeard =
    (measure: (local: Vec3) => number) =>
    (glimpse: Glimpse): number => {
      const local = arrivalOf(glimpse)
      return local ? measure(local) : Number.NaN
    }
  const anglesAt = (glimpse: Glimpse): AzEl => anglesOf(arrivalOf(glimpse) ?? [1, 0, 0])

  const wide: Check = {
    limit: widestPath(setting),
    measure: whenHeard((local) => pathAcross(span, local)),
    describe: ({ signal, glimpse, worst }) =>
      wideArrayWarning(setting, antenna, field, `${signal}, from ${direction(anglesAt(glimpse))},`, worst),
  }
  const ambiguous: Check = {
    // The measure is how far the nearest repeat of the direction's sines lies inside the unit circle of real directions.
    limit: 1e-9,
    measure: whenHeard((local) => {
      const y = columns > 1 ? Math.abs(local[1]) : 0
      const z = rows > 1 ? Math.abs(local[2]) : 0
      return Math.max(columns > 1 ? 1 - (y - stepY) ** 2 - z * z : 0, rows > 1 ? 1 - (z - stepZ) ** 2 - y * y : 0)
    }),
    describe({ signal, glimpse }) {
      const angles = anglesAt(glimpse)
      const { found, advice } = sparseAxis(antenna, wavelength, angles)
      const lobe = strongestLobe(antenna, wavelength, angles)?.angles ?? angles
      return warning(
        [...field, 'array', 'spacing'],
        `${signal} reaches "${receiver.sensor.id}" from ${direction(angles)}, but may be reported at the grating lobe at ${direction(lobe)}: ${found} cannot tell the two directions apart; ${advice}`,
      )
    },
  }
  // An array that also transmits may have its warning already.
  const transmits = link.monostatic && antenna === link.transmitter.sensor.antenna
  const canBeWide = Math.hypot(...span) > wide.limit && !(transmits && wideTransmitWarnings(setting).length > 0)
  const canBeAmbiguous = isSparse(antenna, wavelength) && !(transmits && transmitLobeWarnings(setting).length > 0)
  return [...(canBeWide ? [wide] : []), ...(canBeAmbiguous ? [ambiguous] : [])]
}
