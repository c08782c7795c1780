// The figures that stand under the fields that cause them, by field name.

import { channelCount } from '../../core/antennas/array'
import { transmitPattern } from '../../core/antennas/beam'
import { beamwidthOf } from '../../core/antennas/patterns'
import { placesOf } from '../../core/earth/motion'
import { horizonArc } from '../../core/earth/sphere'
import type { FieldPath } from '../../core/errors'
import { mountedState } from '../../core/geometry/mount'
import { travelOf } from '../../core/geometry/placement'
import { trajectoryOf, type Waypoint } from '../../core/geometry/trajectory'
import { amplitudeToDb, dbToPower, powerToDb } from '../../core/math/decibels'
import { norm } from '../../core/math/vector'
import { dopplerFigures, type WaveformFigures, waveformFigures, windowExtent } from '../../core/scenario/figures'
import { runBytes, thermalNoise, windowLength } from '../../core/scenario/links'
import { pulseErrors } from '../../core/scenario/rules'
import type {
  Antenna,
  Platform,
  ReceivingSensor,
  Scenario,
  Signature,
  TransmittingSensor,
  Waveform,
} from '../../core/schema'
import { sphereRcs } from '../../core/targets/shapes'
import { formatBytes, formatSi } from '../../core/text/si'
import { pulseLength } from '../../core/waveforms/pulse'
import { PulseSchedule } from '../../core/waveforms/schedule'
import { earthIn } from '../document/heights'
import { describeClearance, describeDirection, describePlace, siteFor } from '../document/sites'
import { counted, fixed } from '../ui/text'
import { formatAltitude, formatBearing, formatRange, formatSpeed } from '../ui/units'
import { CLUTTER_FIGURES, describeSea } from './clutter-figures'
import { holderAt, linksIn, platformAt, sensorAt, signalAt } from './context'

/** `path` leads to the field; `time` is the clock's, in seconds. Gives nothing where there is nothing to say. */
type Figure = (scenario: Scenario, path: FieldPath, time: number) => string | undefined | false

function si(value: number, unit: string): string {
  return formatSi(value, unit, 3)
}

function area(squareMetres: number): string {
  return `${Number(squareMetres.toPrecision(3))} m²`
}

function range(metres: number): string {
  return formatRange(metres, 3)
}

const known = new WeakMap<Waveform, { speed: number; figures: WaveformFigures }>()

/** Kept, because a sampled pulse's band takes a transform to find. */
function figuresOf({ environment }: Scenario, waveform: Waveform | undefined): WaveformFigures | undefined {
  if (!waveform || pulseErrors(waveform).length > 0) return undefined
  const speed = environment.propagationSpeed
  if (known.get(waveform)?.speed !== speed) known.set(waveform, { speed, figures: waveformFigures(waveform, speed) })
  return known.get(waveform)?.figures
}

function ofWaveform(describe: (figures: WaveformFigures, waveform: Waveform) => string): Figure {
  return (scenario, path) => {
    const waveform = holderAt<Waveform>(scenario, path)
    const figures = figuresOf(scenario, waveform)
    return figures && describe(figures, waveform)
  }
}

function resolution({ rangeResolution }: WaveformFigures): string {
  return `Resolution ${si(rangeResolution, 'm')}`
}

function length({ duty }: WaveformFigures, waveform: Waveform): string {
  return `${counted(pulseLength(waveform), 'sample')}, duty ${Number((100 * duty).toPrecision(3))} %`
}

const resolutionAndLength = ofWaveform((figures, waveform) => `${resolution(figures)}; ${length(figures, waveform)}`)

const motion: Figure = (scenario, path, time) => {
  const { velocity } = trajectoryOf(platformAt(scenario, path)).at(time)
  const { speed, course } = travelOf(velocity)
  return speed > 0 && `Now ${formatSpeed(speed)} on course ${formatBearing(course)}`
}

function joined(...figures: (string | undefined | false)[]): string {
  return figures.filter(Boolean).join('; ')
}

/** The height that the field does not show, and how far a sensor there sees the sea. */
function heights(scenario: Scenario, platform: Platform, time: number): string {
  const earth = earthIn(scenario)
  const state = placesOf(platform, earth).at(time)
  const other = platform.aboveGround
    ? `Altitude ${formatAltitude(state.position[2])}`
    : describeClearance(earth, state.position)
  const isOverLand = earth.heightAt(state.position[0], state.position[1]) !== 0
  const [sensor] = platform.sensors
  const height = sensor && earth.isRound ? mountedState(state, sensor, time).position[2] : 0
  return joined(
    isOverLand && other,
    height > 0 && `${isOverLand ? 'sea horizon' : 'Horizon'} at ${range(horizonArc(height, earth.radius))}`,
  )
}

/** These change as the clock runs. */
export const TIMED_FIGURES: Record<string, Figure> = {
  'sensor.mountingAngles': (scenario, path, time) => {
    const body = trajectoryOf(platformAt(scenario, path)).at(time)
    return `Points at ${describeDirection(mountedState(body, sensorAt(scenario, path), time).axes[0])}`
  },
  'platform.position': (scenario, path, time) => {
    const platform = platformAt(scenario, path)
    const { position, velocity } = placesOf(platform, earthIn(scenario)).at(time)
    const hasMoved = time !== scenario.timing.start && norm(velocity) > 0
    const now = hasMoved && `Now at ${describePlace(scenario, siteFor(scenario, platform), time, position)}`
    return joined(heights(scenario, platform, scenario.timing.start), now)
  },
  'platform.waypoints': (scenario, path, time) => platformAt(scenario, path).waypoints && motion(scenario, path, time),
}

export const FIGURES: Record<string, Figure> = {
  'waypoint.position': (scenario, path) =>
    heights(scenario, platformAt(scenario, path), holderAt<Waypoint>(scenario, path).time),
  'earth.kFactor': (scenario) => `Effective radius ${Math.round(earthIn(scenario).radius / 1000)} km`,
  'ground.seaState': (scenario, path) => describeSea(holderAt<{ seaState: number }>(scenario, path).seaState),
  ...CLUTTER_FIGURES,
  'timing.frames': (scenario) =>
    linksIn(scenario).length > 0 &&
    `${formatBytes(runBytes(linksIn(scenario)))} of I/Q in ${counted(linksIn(scenario).length, 'link')}`,
  'timing.frameInterval': ({ timing }) =>
    timing.frames > 1 && `The frames span ${si((timing.frames - 1) * timing.frameInterval, 's')}`,
  'sensor.frequency': (scenario, path) => `Wavelength ${si(signalAt(scenario, path).wavelength ?? 0, 'm')}`,
  'sensor.peakPower': (scenario, path) => {
    const { peakPower } = holderAt<TransmittingSensor>(scenario, path)
    const figures = figuresOf(scenario, signalAt(scenario, path).waveform)
    return `${fixed(powerToDb(peakPower), 1)} dBW${figures ? `; mean ${si(peakPower * figures.duty, 'W')}` : ''}`
  },
  'sensor.waveform': (scenario, path) => {
    const { waveform, wavelength = 0 } = signalAt(scenario, path)
    const figures = figuresOf(scenario, waveform)
    if (!waveform || !figures) return undefined
    const speed = dopplerFigures(wavelength, new PulseSchedule(waveform)).unambiguousSpeed
    return `${resolution(figures)}; unambiguous ${range(figures.unambiguousRange)}, ±${formatSpeed(speed)}`
  },
  'sensor.pulses': (scenario, path) => {
    const { waveform, wavelength = 0 } = signalAt(scenario, path)
    const figures =
      waveform && dopplerFigures(wavelength, new PulseSchedule(waveform, holderAt<TransmittingSensor>(scenario, path)))
    return figures && `Dwell ${si(figures.dwell, 's')}; cells of ${formatSpeed(figures.speedResolution)}`
  },
  'sensor.noiseFigureDb': (scenario, path) => {
    const { noise, noiseFigureDb } = holderAt<ReceivingSensor>(scenario, path)
    const { waveform } = signalAt(scenario, path)
    return (
      noise && waveform && `${fixed(powerToDb(thermalNoise(waveform.sampleRate, noiseFigureDb)), 1)} dBW in each sample`
    )
  },
  'sensor.blanking': (scenario, path) => {
    const figures = figuresOf(scenario, signalAt(scenario, path).waveform)
    return figures && `Sending lasts out to ${range(figures.blindRange)}`
  },
  'window.duration': (scenario, path) => {
    const window = holderAt<ReceivingSensor['window']>(scenario, path)
    const { waveform } = signalAt(scenario, path)
    if (!waveform) return undefined
    const { nearestRange, farthestRange } = windowExtent(window, waveform, scenario.environment.propagationSpeed)
    const what = sensorAt(scenario, path).type === 'radar' ? 1 : 2
    const span = `${range(what * nearestRange)} to ${range(what * farthestRange)}`
    return `${what === 1 ? 'Ranges' : 'Paths'} of ${span}; ${counted(windowLength(window, waveform), 'sample')}`
  },
  'antenna.exponent': (scenario, path) => {
    const widths = beamwidthOf(holderAt<Extract<Antenna, { type: 'cosine' }>>(scenario, path))
    return `Beamwidth ${fixed(widths[0], 1)}° × ${fixed(widths[1], 1)}°`
  },
  'array.rows': (scenario, path) => {
    const antenna = holderAt<Antenna>(scenario, path.slice(0, -1))
    const { wavelength } = signalAt(scenario, path)
    const sends = wavelength && sensorAt(scenario, path).type !== 'receiver' && !path.includes('receiveAntenna')
    const gain = sends && `; sends with ${fixed(amplitudeToDb(transmitPattern(antenna, wavelength).peak), 1)} dBi`
    return counted(channelCount(antenna), 'element') + (gain || '')
  },
  'scan.rate': (scenario, path) => {
    const { rate, sector } = holderAt<{ rate: number; sector?: [number, number] }>(scenario, path)
    if (rate === 0) return undefined
    const period = si((sector ? Math.abs(sector[1] - sector[0]) : 360) / Math.abs(rate), 's')
    return sector
      ? `Crosses the sector in ${period}`
      : `One turn in ${period}; ${rate < 0 ? 'clockwise' : 'anticlockwise'}`
  },
  'waveform.sampleRate': (scenario, path) =>
    `A sample every ${si(scenario.environment.propagationSpeed / (2 * holderAt<Waveform>(scenario, path).sampleRate), 'm')} of range`,
  'waveform.prf': ofWaveform(({ unambiguousRange }) => `Unambiguous to ${range(unambiguousRange)}`),
  'waveform.pulseWidth': ofWaveform((figures, waveform) =>
    waveform.type === 'rectangular'
      ? `${resolution(figures)}; ${length(figures, waveform)}`
      : length(figures, waveform),
  ),
  'waveform.bandwidth': ofWaveform(
    (figures) =>
      `${resolution(figures)}; compression ${fixed(powerToDb(figures.bandwidth * figures.pulseWidth), 1)} dB`,
  ),
  'waveform.chips': resolutionAndLength,
  'waveform.re': resolutionAndLength,
  'waveform.spectrum': ofWaveform(resolution),
  'signature.rcsDbsm': (scenario, path) => {
    const signature = holderAt<Signature>(scenario, path)
    return signature.type === 'constant' && area(dbToPower(signature.rcsDbsm))
  },
  'signature.radius': (scenario, path) => {
    const signature = holderAt<Signature>(scenario, path)
    return signature.type === 'sphere' && `RCS ${area(sphereRcs(signature.radius))}`
  },
}
