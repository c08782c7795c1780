// A range cell holds the clutter of several delays, one for each earlier pulse that is still in flight.
import { zeroSignal } from '../../math/complex'
import { Correlator } from '../../math/correlator'
import { remembered } from '../../math/memo'
import { clamp } from '../../math/scalar'
import type { Chain } from '../../processing/chain'
import { hearingsOf } from '../../simulation/clutter/responses'
import type { ClutterSetting } from '../../simulation/clutter/setting'

/** The windows (1 where `heard`) that open `offset` samples after some pulse. They hear the same ground in a cell. */
export type ClutterFold = { offset: number; heard: Uint8Array }

/** By rising offset, for delays of up to `longest` samples. */
export function clutterFolds(
  { range, recording }: Chain,
  setting: ClutterSetting,
  frame: number,
  longest: number,
): ClutterFold[] {
  const { pulses } = recording.schedule
  const folds: ClutterFold[] = []
  const block = { frame, firstPulse: 0, pulses }
  for (const { offset, window } of hearingsOf(setting, block, range.pulseLength, longest)) {
    if (offset + recording.samples <= 0) continue
    if (folds.at(-1)?.offset !== offset) folds.push({ offset, heard: new Uint8Array(pulses) })
    folds[folds.length - 1].heard[window] = 1
  }
  if (!range.wraps || folds.length === 0) return folds
  // A row takes in the start of the next window, and so the next pulse's nearest clutter.
  const [{ offset, heard }] = folds
  return [
    { offset: offset - Math.round(range.interval), heard: heard.map((_, window) => heard[window + 1] ?? 0) },
    ...folds,
  ]
}

/** A cell's power gain, summed over the delays from `from` up to `to`. They count in samples from its own, and need not be whole. */
export type RangeGain = (from: number, to: number) => number

/** For each cell, with all that the window's ends and blanking cut from the echoes that reach it. */
export function rangeGains({ range, recording }: Chain): (cell: number) => RangeGain {
  const { filter, pulseLength: length } = range
  const correlator = new Correlator(recording.pulse, 2 * length)

  function gainOf(lag: number, heard: readonly (readonly number[])[], scale: number): RangeGain {
    const cut = zeroSignal(length)
    for (const [first, end] of heard) {
      for (let n = Math.max(first - lag, 0); n < Math.min(end - lag, length); n++) {
        cut.re[n] = scale * filter.re[n]
        cut.im[n] = scale * filter.im[n]
      }
    }
    const { re, im } = correlator.correlate(cut)
    const sums = new Float64Array(2 * length + 1)
    for (let n = 0; n < 2 * length; n++) {
      const at = (n + 1 - length + re.length) % re.length
      sums[n + 1] = sums[n] + (n < 2 * length - 1 ? re[at] ** 2 + im[at] ** 2 : 0)
    }
    const upTo = (delay: number): number => {
      const at = clamp(delay + length - 1, 0, 2 * length - 1)
      return sums[at | 0] + (at - (at | 0)) * (sums[(at | 0) + 1] - sums[at | 0])
    }
    return (from, to) => upTo(to) - upTo(from)
  }

  const whole = gainOf(0, [[0, length]], 1)
  return remembered((cell) =>
    range.scales[cell] === 1
      ? whole
      : gainOf(cell + range.firstLag, [...range.own, ...range.borrowed], range.scales[cell] ?? 0),
  )
}
