// Radars in clutter, for the tests of processing.
import { generateTerrain } from '../../core/terrain/generate'

function scene(environment, waveform, platform, radar, { targets = [], ...rest }) {
  return {
    version: 1,
    environment: { earth: {}, ...environment },
    waveforms: [{ id: 'w', ...waveform }],
    platforms: [
      { id: 'site', ...platform, sensors: [{ id: 'radar', type: 'radar', waveform: 'w', ...radar }] },
      ...targets,
    ],
    ...rest,
  }
}

/** L band from 9 km, flying east at 200 m/s. The beam is 30° left of the nose and 6° down. */
export function lookDown({ radar = {}, waveform = {}, ...rest } = {}) {
  return scene(
    { clutter: { land: { gammaDb: -15 } } },
    { type: 'lfm', sampleRate: 2.5e6, prf: 5000, pulseWidth: 10e-6, bandwidth: 1.25e6, ...waveform },
    { position: [0, 0, 9000], velocity: [200, 0, 0] },
    {
      frequency: 1.3e9,
      peakPower: 5000,
      pulses: 64,
      fillPulses: 14,
      blanking: true,
      mountingAngles: [30, 6, 0],
      antenna: { type: 'sinc', beamwidth: [4, 10] },
      ...radar,
    },
    rest,
  )
}

/** S band on a mast among hills, turning in 4.8 s from east. */
export function amongHills({ radar = {}, land = {}, points = 129, mast = 330, ...rest } = {}) {
  return scene(
    { terrain: generateTerrain({ kind: 'hills', points }), clutter: { land: { gammaDb: -15, ...land } } },
    { type: 'lfm', sampleRate: 2e6, prf: 1200, pulseWidth: 20e-6, bandwidth: 1e6 },
    { position: [0, 0, mast] },
    {
      frequency: 2.8e9,
      peakPower: 25e3,
      pulses: 8,
      noiseFigureDb: 3,
      transmitLossDb: 2,
      receiveLossDb: 2,
      blanking: true,
      antenna: { type: 'cosecant-squared', beamwidth: [1.5, 5], peakElevation: 2.5, maximumElevation: 40 },
      window: { duration: 765e-6 },
      scan: { rate: 75, axis: 'platform' },
      ...radar,
    },
    rest,
  )
}

/** X band 15 m over the sea, turning in 2.5 s from east. */
export function atSea({ radar = {}, sea = {}, ...rest } = {}) {
  return scene(
    { clutter: { sea: { seaState: 3, ...sea } } },
    { type: 'rectangular', sampleRate: 10e6, prf: 3000, pulseWidth: 0.4e-6 },
    { position: [0, 0, 15] },
    {
      frequency: 9.41e9,
      peakPower: 6000,
      pulses: 12,
      noiseFigureDb: 5,
      transmitLossDb: 1.5,
      receiveLossDb: 2.5,
      blanking: true,
      antenna: { type: 'gaussian', beamwidth: [2, 22], polarization: 'H' },
      window: { duration: 150e-6 },
      scan: { rate: 144, axis: 'platform' },
      ...radar,
    },
    rest,
  )
}
