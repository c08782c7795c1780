// What one target's echo gave over some frames, as sums, so that frames and cases add alike.

import { dbToPower } from '../math/decibels'
import type { Link } from '../scenario/links'
import type { Budget } from '../scoring/results'
import type { FrameResults } from '../views/answers'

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

/** `results` holds the frame's detections and the target's budget. */
export function measureFrame(link: Link, { budget, detections = [] }: FrameResults): Measure {
  if (!budget?.predicted) return { ...NOTHING, frames: 1 }
  const { predicted, measured, target } = budget
  const seen = {
    ...NOTHING,
    frames: 1,
    probability: budget.detectionProbability,
    recorded: 1,
    // The cell holds the noise's own power as well.
    snr: measured ? dbToPower(measured.cellSnrDb) - 1 : 0,
    budgetSnr: dbToPower(predicted.cellSnrDb - termsDb(budget, 'fluctuation')),
  }
  const found = detections.find((each) => each.target === target && each.route === budget.route)
  if (!found) return seen
  const { waveform, wavelength, transmitter, shape } = link
  const matchedSnr = dbToPower(predicted.snrDb - termsDb(budget, 'rangeWindow', 'dopplerWindow'))
  const halfSpeed = (wavelength * transmitter.sensor.frequency) / 2
  return {
    ...seen,
    detections: 1,
    rangeError: (found.rangeError ?? 0) ** 2,
    dopplerError: (found.dopplerError ?? 0) ** 2,
    rangeBound: waveform.type === 'lfm' ? halfSpeed ** 2 * cramerRao(waveform.bandwidth, matchedSnr) : 0,
    dopplerBound: shape[2] > 1 ? cramerRao(Math.sqrt(shape[2] ** 2 - 1) / waveform.prf, matchedSnr) : 0,
  }
}
