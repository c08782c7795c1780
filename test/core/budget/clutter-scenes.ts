// Small radars in clutter, each with one target that is called "it".
import { generateTerrain } from '../../../core/terrain/generate'
import { target } from '../../support/scenarios'

const CHIRP = { id: 'w', type: 'lfm', sampleRate: 2.5e6, prf: 4000, pulseWidth: 8e-6, bandwidth: 1.25e6 }

function scene({ environment, waveform, site, radar, it }, changes) {
  const sensor = { id: 'radar', type: 'radar', waveform: 'w', peakPower: 10e3, pulses: 16, ...radar, ...changes.radar }
  const { position, velocity, rcsDbsm, fluctuation } = { ...it, ...changes.it }
  const echo = target('it', position, velocity, rcsDbsm)
  return {
    version: 1,
    seed: changes.seed ?? 1,
    timing: changes.timing,
    environment: { earth: {}, ...environment, ...changes.environment },
    waveforms: [{ ...CHIRP, ...waveform, ...changes.waveform }],
    platforms: [
      { id: 'site', ...site, sensors: [sensor] },
      { ...echo, target: { ...echo.target, fluctuation } },
    ],
  }
}

/** S band, turning on a mast 200 m high. The horizon is beyond the unambiguous range of 37 km. */
export function land(changes = {}) {
  const radar = { frequency: 3e9, antenna: { type: 'gaussian', beamwidth: [2, 10] }, scan: { rate: 75 }, fillPulses: 1 }
  const it = { position: [9000, 0, 300], velocity: [0, 0, 0], rcsDbsm: -20 }
  return scene(
    { environment: { clutter: { land: { gammaDb: -12 } } }, site: { position: [0, 0, 200] }, radar, it },
    changes,
  )
}

export const HILLS = generateTerrain({ kind: 'hills', points: 65 })

/** X band on a cliff. The waves come towards it. */
export function sea(changes = {}) {
  const radar = { frequency: 9.4e9, antenna: { type: 'gaussian', beamwidth: [2, 20] }, window: { duration: 100e-6 } }
  const it = { position: [4000, 0, 2], velocity: [-2, 0, 0], rcsDbsm: -10 }
  const environment = { clutter: { sea: { seaState: 4, windDirection: 180, shape: 2 } } }
  return scene({ environment, site: { position: [0, 0, 60] }, radar, it }, changes)
}

/** X band, looking 3° up into rain that blows towards it. */
export function rain(changes = {}) {
  const antenna = { type: 'gaussian', beamwidth: [3, 3] }
  const radar = { frequency: 9.4e9, antenna, mountingAngles: [0, -3, 0], window: { duration: 120e-6 } }
  const it = { position: [8000, 0, 440], velocity: [-8, 0, 0], rcsDbsm: -10 }
  const environment = {
    atmosphere: { rainRate: 8, rainTop: 1500 },
    clutter: { rain: { velocity: [-8, 0, -5], spread: 2 } },
  }
  return scene({ environment, site: { position: [0, 0, 20] }, radar, it }, changes)
}

/** L band from 5 km at 150 m/s. Main-lobe clutter is at 1,280 Hz, and no clutter is beyond ±1,301 Hz. */
export function lookDown(changes = {}) {
  const antenna = { type: 'sinc', beamwidth: [8, 12] }
  const radar = { frequency: 1.3e9, pulses: 32, fillPulses: 8, antenna, mountingAngles: [0, 10, 0] }
  const site = { position: [0, 0, 5000], velocity: [150, 0, 0] }
  const it = { position: [25_000, 0, 500], velocity: [0, 0, 0], rcsDbsm: 0 }
  return scene({ environment: { clutter: { land: { gammaDb: -15 } } }, site, radar, it }, changes)
}

/** A mast sends, and an aircraft listens with two elements. */
export function bistaticLand(changes = {}) {
  const antenna = { type: 'gaussian', beamwidth: [40, 30] }
  const radar = { type: 'transmitter', frequency: 600e6, fillPulses: 2, mountingAngles: [60, 0, 0], antenna }
  const it = { position: [1500, 12_000, 100], velocity: [0, 0, 0], rcsDbsm: 0 }
  const input = scene(
    { environment: { clutter: { land: { gammaDb: -12 } } }, site: { position: [-6000, 0, 600] }, radar, it },
    changes,
  )
  const receiver = {
    id: 'rx',
    type: 'receiver',
    transmitters: ['radar'],
    mountingAngles: [80, 5, 0],
    antenna: { ...antenna, array: { columns: 2 } },
  }
  input.platforms.push({ id: 'aircraft', position: [0, 0, 1500], velocity: [90, 20, 0], sensors: [receiver] })
  return input
}
