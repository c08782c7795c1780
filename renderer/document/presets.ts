// Starting points with figures typical of their kind. None describes a real product.
import type * as z from 'zod'
import type { Vec3 } from '../../core/math/vector'
import type { sensorSchema, targetSchema, WaveformInput } from '../../core/schema'
import type { Role } from './items'

export type Preset = {
  name: string
  role: Role
  /** One line, for menus. */
  summary: string
  /** m, where it is placed unless a height is given. */
  height: number
  velocity?: Vec3
  sensor?: z.input<typeof sensorSchema>
  waveform?: WaveformInput
  target?: z.input<typeof targetSchema>
}

function target(name: string, rcsDbsm: number, height: number, speed: number): Preset {
  const summary = `${rcsDbsm} dBsm, ${speed} m/s`.replace('-', '−')
  return { name, role: 'target', summary, height, velocity: [speed, 0, 0], target: { signature: { rcsDbsm } } }
}

const TABLE = {
  surveillance: {
    name: 'Air surveillance radar',
    role: 'radar',
    summary: '2.8 GHz, 25 kW',
    height: 20,
    waveform: { id: 'long-chirp', type: 'lfm', sampleRate: 2e6, prf: 1000, pulseWidth: 40e-6, bandwidth: 1e6 },
    sensor: {
      id: 'radar',
      type: 'radar',
      frequency: 2.8e9,
      waveform: 'long-chirp',
      peakPower: 25e3,
      pulses: 32,
      noiseFigureDb: 3,
      mountingAngles: [0, -8, 0],
      antenna: { type: 'sinc', beamwidth: [3, 20] },
    },
  },
  marine: {
    name: 'Marine radar',
    role: 'radar',
    summary: '9.41 GHz, 6 kW',
    height: 15,
    waveform: { id: 'short-pulse', type: 'rectangular', sampleRate: 20e6, prf: 3000, pulseWidth: 0.25e-6 },
    sensor: {
      id: 'radar',
      type: 'radar',
      frequency: 9.41e9,
      waveform: 'short-pulse',
      peakPower: 6000,
      pulses: 32,
      noiseFigureDb: 5,
      antenna: { type: 'sinc', beamwidth: [2, 22], polarization: 'H' },
      window: { duration: 150e-6 },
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
      antenna: { type: 'gaussian', beamwidth: [360, 30] },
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
      antenna: { type: 'gaussian', beamwidth: [360, 30] },
    },
  },
  airliner: target('Airliner', 16, 3000, 150),
  drone: target('Drone', -15, 120, 15),
  ship: target('Ship', 35, 10, 8),
  car: target('Car', 10, 0.7, 25),
  platform: { name: 'Empty platform', role: 'platform', summary: 'To carry sensors', height: 10 },
} satisfies Record<string, Preset>

export type PresetId = keyof typeof TABLE

export const PRESETS: Readonly<Record<PresetId, Preset>> = TABLE
