// The figures that follow from a waveform, a carrier and a window. A range is half the path length,
// and a speed half its rate of change, so that both mean what they do for a monostatic radar.

import type { ReceivingSensor, Waveform } from '../schema'
import { occupiedBand } from '../waveforms/occupied-band'
import { pulseLength } from '../waveforms/pulse'
import { PulseSchedule } from '../waveforms/schedule'
import { type Link, windowLength } from './links'

export type WaveformFigures = {
  /** Hz */
  bandwidth: number
  /** s, in whole samples. */
  pulseWidth: number
  /** The share of the time spent transmitting. */
  duty: number
  /** m: c/2B. */
  rangeResolution: number
  /** m: half the path that the wave goes in the shortest pulse interval. */
  unambiguousRange: number
  /** m: nearer echoes begin while the pulse is still being sent. */
  blindRange: number
}

export type DopplerFigures = {
  /** s, that a frame's pulses span. */
  dwell: number
  /** m/s, closing or opening: λ·prf/4. */
  unambiguousSpeed: number
  /** m/s: λ/(2·dwell). */
  speedResolution: number
}

/** m, at the two ends of the receive window. */
export type WindowExtent = { nearestRange: number; farthestRange: number }

export type LinkFigures = WaveformFigures & DopplerFigures & WindowExtent

export function waveformFigures(waveform: Waveform, propagationSpeed: number): WaveformFigures {
  const { lowest, highest } = occupiedBand(waveform)
  const bandwidth = highest - lowest
  const pulseWidth = pulseLength(waveform) / waveform.sampleRate
  return {
    bandwidth,
    pulseWidth,
    duty: pulseWidth * waveform.prf,
    rangeResolution: propagationSpeed / (2 * bandwidth),
    unambiguousRange: (propagationSpeed * new PulseSchedule(waveform).shortestInterval) / 2,
    blindRange: (propagationSpeed * pulseWidth) / 2,
  }
}

export function dopplerFigures(wavelength: number, { prf, dwell }: PulseSchedule): DopplerFigures {
  return { dwell, unambiguousSpeed: (wavelength * prf) / 4, speedResolution: wavelength / (2 * dwell) }
}

export function windowExtent(
  window: ReceivingSensor['window'],
  waveform: Waveform,
  propagationSpeed: number,
): WindowExtent {
  const end = window.start + windowLength(window, waveform) / waveform.sampleRate
  return { nearestRange: (propagationSpeed * window.start) / 2, farthestRange: (propagationSpeed * end) / 2 }
}

export function linkFigures({ transmitter, receiver, waveform, schedule, wavelength }: Link): LinkFigures {
  const propagationSpeed = wavelength * transmitter.sensor.frequency
  return {
    ...waveformFigures(waveform, propagationSpeed),
    ...dopplerFigures(wavelength, schedule),
    ...windowExtent(receiver.sensor.window, waveform, propagationSpeed),
  }
}
