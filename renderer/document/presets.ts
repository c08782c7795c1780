// Starting points with figures typical of their kind. None describes a real product.
import type * as z from 'zod'
import type { Vec3 } from '../../core/math/vector'
import type { Glyph, sensorSchema, targetSchema, WaveformInput } from '../../core/schema'
import type { Role } from './items'

export type Preset = {
  name: string
  role: Role
  /** One line, for menus. */
  summary: string
  /** m above the ground, where it is placed unless a height is given. */
  height: number
  /** Over terrain it keeps its altitude. All others keep their height above the ground. */
  fliesLevel?: boolean
  glyph?: Glyph
  velocity?: Vec3
  sensor?: z.input<typeof sensorSchema>
  waveform?: WaveformInput
  target?: z.input<typeof targetSchema>
}

function target(name: string, glyph: Glyph, rcsDbsm: number, height: number, speed: number): Preset {
  const summary = `${rcsDbsm} dBsm, ${speed} m/s`.replace('-', '−')
  return { name, role: 'target', summary, height, glyph, velocity: [speed, 0, 0], target: { signature: { rcsDbsm } } }
}

/** A radar on a pedestal that turns clockwise from north. */
function rotating(turnsAMinute: number): { mountingAngles: Vec3; scan: { rate: number; axis: 'platform' } } {
  return { mountingAngles: [90, 0, 0], scan: { rate: -6 * turnsAMinute, axis: 'platform' } }
}

const TABLE = {
  surveillance: {
    name: 'Air surveillance radar',
    role: 'radar',
    summary: '2.8 GHz, turns in 4.8 s',
    height: 20,
    waveform: { id: 'long-chirp', type: 'lfm', sampleRate: 2e6, prf: 1200, pulseWidth: 20e-6, bandwidth: 1e6 },
    sensor: {
      id: 'radar',
      type: 'radar',
      frequency: 2.8e9,
      waveform: 'long-chirp',
      peakPower: 25e3,
      // A frame lasts while the beam turns by a third of its width.
      pulses: 8,
      noiseFigureDb: 3,
      transmitLossDb: 2,
      receiveLossDb: 2,
      blanking: true,
      antenna: { type: 'cosecant-squared', beamwidth: [1.5, 5], peakElevation: 2.5, maximumElevation: 40 },
      // The whole of an echo from 60 nautical miles.
      window: { duration: 765e-6 },
      ...rotating(12.5),
    },
  },
  marine: {
    name: 'Marine radar',
    role: 'radar',
    summary: '9.41 GHz, turns in 2.5 s',
    height: 15,
    waveform: { id: 'short-pulse', type: 'rectangular', sampleRate: 10e6, prf: 3000, pulseWidth: 0.4e-6 },
    sensor: {
      id: 'radar',
      type: 'radar',
      frequency: 9.41e9,
      waveform: 'short-pulse',
      peakPower: 6000,
      pulses: 12,
      noiseFigureDb: 5,
      transmitLossDb: 1.5,
      receiveLossDb: 2.5,
      blanking: true,
      antenna: { type: 'gaussian', beamwidth: [2, 22], polarization: 'H' },
      // 12 nautical miles.
      window: { duration: 150e-6 },
      ...rotating(24),
    },
  },
  airborne: {
    name: 'Airborne radar',
    role: 'radar',
    summary: '1.3 GHz, looks down from 9 km',
    height: 9000,
    fliesLevel: true,
    glyph: 'aircraft',
    velocity: [130, 0, 0],
    waveform: { id: 'short-chirp', type: 'lfm', sampleRate: 5e6, prf: 5000, pulseWidth: 4e-6, bandwidth: 2.5e6 },
    sensor: {
      id: 'radar',
      type: 'radar',
      frequency: 1.3e9,
      waveform: 'short-chirp',
      peakPower: 100e3,
      pulses: 64,
      // For clutter out to 720 km: rain beyond the horizon, as seen from 13 km up.
      fillPulses: 24,
      noiseFigureDb: 3,
      blanking: true,
      mountingAngles: [0, 20, 0],
      antenna: { type: 'sinc', beamwidth: [20, 20] },
    },
  },
  automotive: {
    name: 'Automotive pulse radar',
    role: 'radar',
    summary: '77 GHz, 1 W',
    height: 0.5,
    waveform: { id: 'wide-chirp', type: 'lfm', sampleRate: 300e6, prf: 100e3, pulseWidth: 0.1e-6, bandwidth: 150e6 },
    sensor: {
      id: 'radar',
      type: 'radar',
      frequency: 77e9,
      waveform: 'wide-chirp',
      peakPower: 1,
      pulses: 128,
      noiseFigureDb: 12,
      antenna: { type: 'gaussian', beamwidth: [20, 6] },
      window: { duration: 1.8e-6 },
    },
  },
  transmitter: {
    name: 'Transmitter',
    role: 'transmitter',
    summary: '1.3 GHz, 50 kW, all round',
    height: 50,
    waveform: { id: 'chirp', type: 'lfm', sampleRate: 5e6, prf: 3000, pulseWidth: 30e-6, bandwidth: 3e6 },
    sensor: {
      id: 'tx',
      type: 'transmitter',
      frequency: 1.3e9,
      waveform: 'chirp',
      peakPower: 50e3,
      pulses: 64,
      antenna: { type: 'omnidirectional', elevationBeamwidth: 30 },
    },
  },
  receiver: {
    name: 'Passive receiver',
    role: 'receiver',
    summary: 'Hears every transmitter',
    height: 20,
    sensor: {
      id: 'rx',
      type: 'receiver',
      transmitters: [],
      noiseFigureDb: 3,
      antenna: { type: 'omnidirectional', elevationBeamwidth: 30 },
    },
  },
  airliner: { ...target('Airliner', 'aircraft', 16, 3000, 150), fliesLevel: true },
  drone: target('Drone', 'drone', -15, 120, 15),
  ship: target('Ship', 'ship', 35, 10, 8),
  boat: target('Small boat', 'ship', 0, 2, 5),
  car: target('Car', 'car', 10, 0.7, 25),
  platform: { name: 'Empty platform', role: 'platform', summary: 'To carry sensors', height: 10 },
} satisfies Record<string, Preset>

export type PresetId = keyof typeof TABLE

export const PRESETS: Readonly<Record<PresetId, Preset>> = TABLE
