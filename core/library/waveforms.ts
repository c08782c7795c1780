import { InputError } from '../errors'
import { type Signal, zeroSignal } from '../math/complex'
import { addSignal, subSignal } from '../math/signals'
import { pulseErrors } from '../scenario/rules'
import { type Waveform, type WrittenWaveform, waveformSchema } from '../schema'
import { count } from '../schema/fields'
import { LIMITS } from '../schema/limits'
import { formatPath } from '../text/field-path'
import { pulseOf } from '../waveforms/pulse'
import { PulseSchedule } from '../waveforms/schedule'
import { checked, isRecord, refuse, type Written } from './arguments'

type WithOptionalId<W> = W extends unknown ? Omit<W, 'id'> & { id?: string } : never

/** A waveform as in a scenario file. It needs no `id`. */
export type WaveformOptions = WithOptionalId<Written<WrittenWaveform>>

export function readWaveform(name: string, value: unknown): Waveform {
  const waveform = checked(name, waveformSchema, isRecord(value) ? { id: 'waveform', ...value } : value)
  const [problem] = pulseErrors(waveform)
  if (problem) throw new InputError(`${formatPath([name, ...problem.path])}: ${problem.message}`)
  return waveform
}

/** The samples of one pulse, as a scenario sends it. A magnitude of 1 is the peak power. */
export function generatePulse(waveform: WaveformOptions): Signal {
  // A shaped pulse is kept for the next call, so the caller gets a copy.
  const { re, im } = pulseOf(readWaveform('waveform', waveform))
  return { re: re.slice(), im: im.slice() }
}

/** Whole pulse intervals, staggered if the waveform is. Each pulse starts at the sample nearest to its time. */
export function pulseTrain(waveform: WaveformOptions, pulses = 1): Signal {
  const parsed = readWaveform('waveform', waveform)
  const schedule = new PulseSchedule(parsed)
  const startOf = (pulse: number): number => Math.round((schedule.positionOf(pulse) * parsed.sampleRate) / parsed.prf)
  const length = startOf(checked('pulses', count, pulses))
  if (length > LIMITS.windowSamples) refuse('pulses', `a train of ${length} samples`, `at most ${LIMITS.windowSamples}`)
  const train = zeroSignal(length)
  for (let pulse = 0; pulse < pulses; pulse++) {
    const interval = subSignal(train, startOf(pulse), startOf(pulse + 1))
    addSignal(interval, subSignal(pulseOf(parsed), 0, interval.re.length))
  }
  return train
}
