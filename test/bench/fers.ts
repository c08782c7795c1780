// FERS, the nearest open simulator, on the same crowd: its whole process, from XML in to HDF5 out.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { dbToPower, powerToDb } from '../../core/math/decibels'
import { type Link, linksOf } from '../../core/scenario/links'
import { parseScenario } from '../../core/scenario/parse'
import type { Scenario } from '../../core/schema'
import { renderFrame } from '../../core/simulation/render-frame'
import { pulseOf } from '../../core/waveforms/pulse'
import { FERS } from './settings'
import { inFreshFolder, outputOf, secondsOf } from './timing'

/** FERS leaves most windows empty if one lasts until the next opens, so its windows are this many samples short. */
const SHORTFALL = 2

/** How far a window's energy may be from ours. The two interpolate the pulse differently. */
const TOLERANCE_DB = 1

function element(name: string, content: string | object, attributes: Record<string, string> = {}): string {
  const named = Object.entries(attributes).map(([key, value]) => ` ${key}="${value}"`)
  const children = () => Object.entries(content).map(([key, value]) => `<${key}>${value}</${key}>`)
  return `<${name}${named.join('')}>${typeof content === 'string' ? content : children().join('')}</${name}>\n`
}

/** A platform on a straight line, from time 0 to `end`. */
function platformXml({ id, position, velocity = [0, 0, 0] }, end: number, payload: string): string {
  const waypoints = [0, end].map((time) => {
    const [x, y, altitude] = position.map((start, axis) => start + velocity[axis] * time)
    return element('positionwaypoint', { x, y, altitude, time })
  })
  const motion = element('motionpath', waypoints.join(''), { interpolation: 'linear' })
  const rotation = element('fixedrotation', { startazimuth: 0, startelevation: 0, azimuthrate: 0, elevationrate: 0 })
  return element('platform', motion + rotation + payload, { name: `${id}-platform` })
}

function scenarioXml({ platforms }: Scenario, { id, transmitter, waveform, shape }: Link): string {
  const { sampleRate, prf } = waveform
  const [, , pulses, samples] = shape
  const { peakPower, frequency } = transmitter.sensor
  // Past the last window's end, and short of another pulse.
  const endtime = pulses / prf - 1 / sampleRate
  const mode = element('pulsed_mode', { prf, window_skip: 0, window_length: (samples - SHORTFALL) / sampleRate })
  const radar = element('monostatic', mode, { name: id, antenna: 'antenna', waveform: 'pulse', timing: 'clock' })
  const target = ({ id, target }) => {
    const rcs = element('rcs', { value: dbToPower(target.signature.rcsDbsm) }, { type: 'isotropic' })
    return element('target', rcs, { name: id })
  }
  const pulse = [
    element('power', String(peakPower)),
    element('carrier_frequency', String(frequency)),
    element('pulsed_from_file', '', { filename: 'pulse.h5' }),
  ]
  const parts = [
    element('parameters', { starttime: 0, endtime, rate: sampleRate }),
    element('waveform', pulse.join(''), { name: 'pulse' }),
    element('timing', { frequency: 10e6 }, { name: 'clock' }),
    element('antenna', '', { name: 'antenna', pattern: 'isotropic' }),
    ...platforms.map((platform) => platformXml(platform, 2 * endtime, platform.target ? target(platform) : radar)),
  ]
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('simulation', parts.join(''), { name: 'crowd' })}`
}

async function withHdf5(path: string, mode: 'r' | 'w', work: (file) => void): Promise<void> {
  const { File, ready } = await import('h5wasm/node')
  await ready
  const file = new File(path, mode)
  try {
    work(file)
  } finally {
    file.close()
  }
}

function energy(samples: Float32Array | Float64Array): number {
  let sum = 0
  for (const sample of samples) sum += sample * sample
  return sum
}

/** Throws unless each of FERS's windows holds as much as ours does: empty ones would pass for speed. */
function checkWindows(file, ours: Float32Array, [, , pulses, samples]: number[]): void {
  for (let pulse = 0; pulse < pulses; pulse++) {
    const parts = ['I', 'Q'].map((part) => file.get(`chunk_${String(pulse).padStart(6, '0')}_${part}`))
    const its = parts.reduce((sum, part) => sum + (part ? energy(part.value) * part.attrs.fullscale.value ** 2 : 0), 0)
    const differenceDb = powerToDb(its / energy(ours.subarray(2 * samples * pulse, 2 * samples * (pulse + 1))))
    if (!(Math.abs(differenceDb) <= TOLERANCE_DB)) {
      throw new Error(`found FERS's window ${pulse} ${differenceDb.toFixed(1)} dB from ours, wanted ±${TOLERANCE_DB}`)
    }
  }
}

/** `input` is a crowd: one isotropic radar, and constant targets on straight lines. */
export function fersTrial(input: unknown) {
  const program = FERS
  if (!program) return undefined
  const scenario = parseScenario(input)
  const [link] = linksOf(scenario)
  const { re, im } = pulseOf(link.waveform)
  const ours = renderFrame(scenario, link, 0)
  return () =>
    inFreshFolder(async (folder) => {
      const path = join(folder, 'crowd.fersxml')
      writeFileSync(path, scenarioXml(scenario, link))
      await withHdf5(join(folder, 'pulse.h5'), 'w', (file) => {
        file.create_group('I').create_dataset({ name: 'value', data: re })
        file.create_group('Q').create_dataset({ name: 'value', data: im })
      })
      const seconds = await secondsOf(() => outputOf(program, [path, `--out-dir=${folder}`, '--log-level=ERROR']))
      await withHdf5(join(folder, `${link.id}_results.h5`), 'r', (file) => checkWindows(file, ours, link.shape))
      return seconds
    })
}
