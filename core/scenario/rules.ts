// Errors that span fields, which the schema cannot see one value at a time.

import type { FieldPath, Problem } from '../errors'
import { type Platform, type Scenario, scenarioSchema, type Waveform } from '../schema'
import { LIMITS } from '../schema/limits'
import { describeChoices } from '../text/explain'
import { formatPath } from '../text/field-path'
import { formatBytes, formatSi } from '../text/si'
import { pulseLength } from '../waveforms/pulse'
import { PulseSchedule } from '../waveforms/schedule'
import {
  frameStart,
  type Link,
  linksOf,
  pathsPerLink,
  receives,
  runBytes,
  stationsOf,
  transmits,
  waveformOf,
} from './links'
import { earthErrors, surfaceError } from './surface-rules'

/** An id names files in an export, and is the first word of a swept field. */
const RESERVED_IDS = new Set([
  ...Object.keys(scenarioSchema.shape),
  ...['truth', 'dataset', 'scenario', 'paths', 'detections', 'index'],
])

/** Windows has no files with these names, whatever the extension. */
const DEVICE_NAME = /^(con|prn|aux|nul|com[1-9]|lpt[1-9])$/i

/** s */
const SHORTEST_LEG = 1e-9

function error(path: FieldPath, message: string): Problem {
  return { severity: 'error', path, message }
}

export function isReservedId(id: string): boolean {
  return RESERVED_IDS.has(id.toLowerCase())
}

function* idErrors(scenario: Scenario): Generator<Problem> {
  const owners = new Map<string, FieldPath>()
  const entries: [string, FieldPath][] = [
    ...scenario.waveforms.map(({ id }, i): [string, FieldPath] => [id, ['waveforms', i]]),
    ...scenario.platforms.map(({ id }, i): [string, FieldPath] => [id, ['platforms', i]]),
    ...stationsOf(scenario).map(({ sensor, path }): [string, FieldPath] => [sensor.id, path]),
  ]
  for (const [id, path] of entries) {
    const first = owners.get(id.toLowerCase())
    if (isReservedId(id)) {
      yield error(
        [...path, 'id'],
        `found "${id}", which is reserved for a part of the scenario or its export; wanted another id`,
      )
    } else if (first) {
      yield error(
        [...path, 'id'],
        `found "${id}", which ${formatPath(first)} has too; wanted an id that is unique in any letter case`,
      )
    } else owners.set(id.toLowerCase(), path)
  }
}

function* referenceErrors(scenario: Scenario): Generator<Problem> {
  const stations = stationsOf(scenario)
  const oneOf = (found: string, ids: string[]): string =>
    ids.length ? describeChoices(found, ids) : 'there is none yet'
  for (const { sensor, path } of stations.filter(transmits)) {
    if (waveformOf(scenario, sensor)) continue
    const choices = oneOf(
      sensor.waveform,
      scenario.waveforms.map(({ id }) => id),
    )
    yield error([...path, 'waveform'], `found "${sensor.waveform}", wanted the id of a waveform: ${choices}`)
  }
  const transmitterIds = new Set(stations.filter(transmits).map(({ sensor }) => sensor.id))
  for (const { sensor, path } of stations.filter(receives)) {
    const listed = new Set([sensor.id])
    for (const [index, id] of sensor.transmitters.entries()) {
      const at = [...path, 'transmitters', index]
      if (!transmitterIds.has(id)) {
        yield error(at, `found "${id}", wanted the id of a transmitter or radar: ${oneOf(id, [...transmitterIds])}`)
      } else if (listed.has(id)) yield error(at, `found "${id}", which it hears already; wanted each transmitter once`)
      listed.add(id)
    }
  }
}

/** What is wrong with the length of the waveform's pulse, with the field that sets it. */
export function pulseErrors(waveform: Waveform): Problem[] {
  const key = waveform.type === 'samples' ? 're' : waveform.type === 'phase-coded' ? 'chipWidth' : 'pulseWidth'
  const { sampleRate } = waveform
  const { shortestInterval, isStaggered } = new PulseSchedule(waveform)
  const length = pulseLength(waveform)
  const longest = waveform.type === 'shaped' ? LIMITS.shapedPulseSamples : LIMITS.pulseSamples
  const oneSample = `wanted at least one sample, which is ${formatSi(1 / sampleRate, 's')}`
  const refuse = (message: string): Problem[] => [error([key], message)]
  if (waveform.type === 'phase-coded' && waveform.chipWidth * sampleRate < 1 - 1e-6) {
    return refuse(`found a chip of ${formatSi(waveform.chipWidth, 's')}, ${oneSample}`)
  }
  if (length < 1) return refuse(`found a pulse too short to sample, ${oneSample}`)
  if (length > sampleRate * shortestInterval + 0.5 + 1e-6) {
    const [width, interval] = [length / sampleRate, shortestInterval].map((time) => formatSi(time, 's'))
    return refuse(
      `found a pulse of ${width}, wanted at most the ${isStaggered ? "stagger's shortest interval," : 'pulse interval, 1/prf ='} ${interval}`,
    )
  }
  return length > longest ? refuse(`found a pulse of ${length} samples, wanted at most ${longest}`) : []
}

function* linkErrors(scenario: Scenario, links: readonly Link[]): Generator<Problem> {
  const names = new Set<string>()
  for (const { id, receiver, transmitter, waveform, layout } of links) {
    const clash = names.has(id.toLowerCase()) ? 'another link' : DEVICE_NAME.test(id) && 'a device on Windows'
    if (clash)
      yield error([...receiver.path, 'id'], `makes the link "${id}", which is the name of ${clash}; wanted another id`)
    names.add(id.toLowerCase())

    const { samples } = layout
    if (samples < 1 || samples > LIMITS.windowSamples) {
      const message = `found a window of ${samples} samples at ${formatSi(waveform.sampleRate, 'Hz')}, wanted 1 to ${LIMITS.windowSamples}`
      yield error([...receiver.path, 'window', 'duration'], message)
    }
    if (scenario.environment.subbands > 1 && transmitter.sensor.frequency <= waveform.sampleRate / 2) {
      const message = `found ${formatSi(transmitter.sensor.frequency, 'Hz')}, wanted over half the sample rate, so that every subband is above 0 Hz`
      yield error([...transmitter.path, 'frequency'], message)
    }
  }
  const bytes = runBytes(links)
  if (bytes > LIMITS.runBytes) {
    const message = `the run is too large: found ${formatBytes(bytes)} of I/Q, wanted at most ${formatBytes(LIMITS.runBytes)}; use fewer frames, pulses or channels, or a shorter window`
    yield error(['timing', 'frames'], message)
  }
}

/** Counted without making the links, whose number may be the square of the sensors'. */
function sizeErrors(scenario: Scenario): Problem[] {
  const links = stationsOf(scenario)
    .filter(receives)
    .reduce((sum, { sensor }) => sum + sensor.transmitters.length + Number(sensor.type === 'radar'), 0)
  if (links > LIMITS.links) return [error(['platforms'], `found ${links} links, wanted at most ${LIMITS.links}`)]
  const paths = pathsPerLink(scenario)
  if (paths <= LIMITS.paths) return []
  return [
    error(
      ['platforms'],
      `found ${paths} paths on a link, four for each target over a ground; wanted at most ${LIMITS.paths}`,
    ),
  ]
}

/** A spline through waypoints that are all but simultaneous overflows. */
function waypointError({ waypoints }: Platform, index: number): Problem | undefined {
  const at = waypoints?.findIndex(({ time }, i) => i > 0 && time - waypoints[i - 1].time < SHORTEST_LEG) ?? -1
  if (!waypoints || at < 0) return undefined
  const message = `found ${waypoints[at].time} after ${waypoints[at - 1].time}, wanted at least ${formatSi(SHORTEST_LEG, 's')} between waypoints`
  return error(['platforms', index, 'waypoints', at, 'time'], message)
}

function* clutterErrors({ environment: { clutter, earth, terrain, atmosphere } }: Scenario): Generator<Problem> {
  if (!clutter) return
  const path = ['environment', 'clutter']
  if (!earth)
    yield error(path, 'found without a round Earth, wanted "earth": {} beside it, whose horizon ends the clutter')
  if (clutter.land && clutter.sea && !terrain)
    yield error(
      path,
      'found both land and sea with no terrain, wanted one of them, or a terrain that says where each is',
    )
  if (clutter.rain && !atmosphere)
    yield error([...path, 'rain'], 'found without an atmosphere, wanted one whose rainRate says how hard it rains')
}

/** When the first and the last pulse of the run leave, in seconds. */
export function runSpan({ timing }: Scenario, links: readonly Link[]): [first: number, last: number] {
  const times = links.flatMap(({ schedule }) => [
    schedule.timeOf(schedule.firstPulse(0)),
    schedule.timeOf(schedule.pulses - 1),
  ])
  return [timing.start + Math.min(0, ...times), frameStart(timing, timing.frames - 1) + Math.max(0, ...times)]
}

/** Everything that stops a scenario that fits the schema from running. */
export function scenarioErrors(scenario: Scenario): Problem[] {
  const tooLarge = sizeErrors(scenario)
  if (tooLarge.length > 0) return tooLarge
  const links = linksOf(scenario)
  const span = runSpan(scenario, links)
  const misshapen = earthErrors(scenario)
  return [
    ...misshapen,
    ...clutterErrors(scenario),
    ...idErrors(scenario),
    ...referenceErrors(scenario),
    ...scenario.waveforms.flatMap((waveform, index) =>
      pulseErrors(waveform).map(({ path, message }) => error(['waveforms', index, ...path], message)),
    ),
    ...linkErrors(scenario, links),
    ...scenario.platforms.flatMap(
      (platform, index) =>
        waypointError(platform, index) ?? (misshapen.length > 0 ? [] : (surfaceError(scenario, index, span) ?? [])),
    ),
  ]
}
