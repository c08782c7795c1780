import { type AzEl, directionOf } from '../geometry/angles'
import type { Antenna } from '../schema'
import { channelCount, transmitArrayFactor } from './array'
import { type ElementPattern, elementPattern, peakFieldGain } from './patterns'

export type BeamPattern = {
  /** The size of the field gain towards a unit direction in the mounting frame. */
  gain: ElementPattern
  /** The main beam's field gain, and where it points. */
  peak: number
  pointing: AzEl
}

/** A beam steered further down its element's pattern than this share of the field has been lost. */
const MOST_SCAN_LOSS = 0.25

function pointingOf(antenna: Antenna): AzEl {
  if (antenna.type === 'cosecant-squared') return [0, antenna.peakElevation]
  if (antenna.type !== 'table') return [0, 0]
  const peaks = antenna.gainDbi.map((row) => row.reduce((a, b) => Math.max(a, b)))
  const peak = peaks.reduce((a, b) => Math.max(a, b))
  const row = peaks.indexOf(peak)
  return [antenna.azimuth[antenna.gainDbi[row].indexOf(peak)], peaks.length > 1 ? antenna.elevation[row] : 0]
}

/** Receiving, each element is a channel of its own, so only the element's pattern counts. */
export function receivePattern(antenna: Antenna): BeamPattern {
  const element = elementPattern(antenna)
  return {
    gain: (direction) => Math.abs(element(direction)),
    peak: peakFieldGain(antenna),
    pointing: pointingOf(antenna),
  }
}

/** The element's pattern times the steered array's. */
export function transmitPattern(antenna: Antenna, carrierWavelength: number): BeamPattern {
  const element = receivePattern(antenna)
  const elements = channelCount(antenna)
  if (!antenna.array || elements === 1) return element
  const { steer } = antenna.array
  const factor = transmitArrayFactor(antenna, carrierWavelength)
  return {
    gain: (direction) => element.gain(direction) * Math.abs(factor(direction)),
    peak: Math.sqrt(elements) * Math.max(element.gain(directionOf(steer)), MOST_SCAN_LOSS * element.peak),
    pointing: steer,
  }
}
