// Pulse cancellers, also called moving target indication (MTI) filters, on any schedule (processing.md, "Cancellers").
import { complex, multiplyAdd, phasor, squaredMagnitude } from '../math/complex'
import type { PulseSchedule } from '../waveforms/schedule'
import type { Canceller } from './settings'

/** The weights for evenly spaced pulses. */
export const CANCELLER_TAPS: Record<Canceller, readonly number[]> = {
  none: [1],
  'two-pulse': [-1, 1],
  'three-pulse': [1, -2, 1],
}

/** Cycles within which every interval must be whole for a Doppler shift to be blind: a null over 40 dB deep. */
const BLIND = 1e-3
/** In PRFs. No blind speed is looked for beyond this. */
const FARTHEST_BLIND = 10_000

/** The weights on `pulse` and those after it. Under a stagger, three pulses are weighted to cancel a steady drift still. */
export function cancellerTaps(schedule: PulseSchedule, canceller: Canceller, pulse: number): readonly number[] {
  if (canceller !== 'three-pulse' || !schedule.isStaggered) return CANCELLER_TAPS[canceller]
  const share = schedule.between(pulse, pulse + 1) / schedule.between(pulse, pulse + 2)
  return [2 * (1 - share), -2, 2 * share]
}

/** The power gain for an echo with this Doppler shift (Hz) over that for noise, as a mean over the stagger. */
export function cancellerGain(schedule: PulseSchedule, canceller: Canceller, dopplerShift: number): number {
  let [echo, noise] = [0, 0]
  for (let pulse = 0; pulse < schedule.cycle; pulse++) {
    const sum = complex()
    for (const [k, tap] of cancellerTaps(schedule, canceller, pulse).entries()) {
      multiplyAdd(complex(tap), phasor(dopplerShift * schedule.between(pulse, pulse + k)), sum)
      noise += tap ** 2
    }
    echo += squaredMagnitude(sum)
  }
  return echo / noise
}

/** Hz: the least Doppler shift that turns by whole cycles in every interval. Undefined if the stagger has none in reach. */
export function firstBlindDoppler(schedule: PulseSchedule): number | undefined {
  const intervals = Array.from({ length: schedule.cycle }, (_, pulse) => schedule.between(pulse, pulse + 1))
  for (let turns = 1; turns <= FARTHEST_BLIND * schedule.cycle; turns++) {
    const shift = (turns * schedule.prf) / schedule.cycle
    const isWhole = (interval: number): boolean => Math.abs(shift * interval - Math.round(shift * interval)) < BLIND
    if (intervals.every(isWhole)) return shift
  }
  return undefined
}
