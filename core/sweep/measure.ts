// What one target's echo gave over some frames, as sums, so that frames and cases add alike.

import { dbToPower } from '../math/decibels'
import type { Link } from '../scenario/links'
import type { Budget } from '../scoring/results'
import type { FrameResults } from '../views/answers'
import type { PulseSchedule } from '../waveforms/schedule'

const NOTHING = {
  frames: 0,
  detections: 0,
  /** The budget's probability of detection. */
  probability: 0,
  /** Frames in which the echo is recorded, and its measured and mean predicted SNR in its cell, as ratios. */
  recorded: 0,
  snr: 0,
  budgetSnr: 0,
  /** Over the detections: squared errors (m², Hz²), and their Cramér-Rao bounds. */
  rangeError: 0,
  dopplerError: 0,
  rangeBound: 0,
  dopplerBound: 0,
  /** Detections with no true path, anywhere on the link's map, by their cause. */
  noiseAlarms: 0,
  clutterAlarms: 0,
}

export type Measure = typeof NOTHING

export function addMeasures(measures: readonly Measure[]): Measure {
  const sum = { ...NOTHING }
  for (const key of Object.keys(sum) as (keyof Measure)[]) {
    for (const measure of measures) sum[key] += measure[key]
  }
  return sum
}

function termsDb({ terms }: Budget, ...ids: Budget['terms'][number]['id'][]): number {
  return terms.reduce((sum, { id, db }) => sum + (ids.includes(id) ? (db ?? 0) : 0), 0)
}

/**
 * The least variance of a delay read from a flat spectrum `width` Hz wide, or of a frequency read over `width`
 * seconds: 12 / ((2π·width)²·2·SNR), with the SNR of the matched filter.
 */
function cramerRao(width: number, snr: number): number {
  return 6 / ((2 * Math.PI * width) ** 2 * snr)
}

/** s: the length of an even train whose times have the same variance as the pulses'. */
function spreadOfTimes(schedule: PulseSchedule): number {
  const times = Array.from({ length: schedule.pulses }, (_, pulse) => schedule.between(0, pulse))
  const mean = times.reduce((sum, time) => sum + time) / times.length
  return Math.sqrt((12 * times.reduce((sum, time) => sum + (time - mean) ** 2, 0)) / times.length)
}

/** `results` holds the frame's detections and the target's budget. */
export function measureFrame(link: Link, { budget, detections = [] }: FrameResults): Measure {
  const clutterAlarms = detections.filter(({ clutter }) => clutter).length
  const noiseAlarms = detections.filter(({ route }) => route === null).length - clutterAlarms
  const counted = { ...NOTHING, frames: 1, noiseAlarms, clutterAlarms }
  if (!budget?.predicted || !budget.meanSnrDb) return counted
  const { predicted, meanSnrDb, target, clutter } = budget
  const background = clutter?.withNoiseDbw.predicted ? dbToPower(clutter.withNoiseDbw.predicted - clutter.noiseDbw) : 1
  const seen = {
    ...counted,
    probability: budget.detectionProbability,
    recorded: 1,
    // The cell holds the power of the noise and any clutter as well.
    snr: meanSnrDb.measured === null ? 0 : dbToPower(meanSnrDb.measured) - background,
    budgetSnr: dbToPower(meanSnrDb.predicted),
  }
  const found = detections.find((each) => each.target === target && each.route === budget.route)
  if (!found) return seen
  const { waveform, wavelength, transmitter, schedule } = link
  const matchedSnr = dbToPower(predicted.snrDb - termsDb(budget, 'rangeWindow', 'dopplerWindow'))
  const isCoherent = !budget.terms.some(({ id }) => id === 'decorrelation')
  const halfSpeed = (wavelength * transmitter.sensor.frequency) / 2
  return {
    ...seen,
    detections: 1,
    // A chirp's coupling of range to Doppler is a known bias, and the bound is on what noise does.
    rangeError: ((found.rangeError ?? 0) - halfSpeed * budget.couplingDelay) ** 2,
    dopplerError: (found.dopplerError ?? 0) ** 2,
    rangeBound: waveform.type === 'lfm' ? halfSpeed ** 2 * cramerRao(waveform.bandwidth, matchedSnr) : 0,
    dopplerBound: schedule.pulses > 1 && isCoherent ? cramerRao(spreadOfTimes(schedule), matchedSnr) : 0,
  }
}
