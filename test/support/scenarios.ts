export const CHIRP = { id: 'chirp', type: 'lfm', sampleRate: 20e6, prf: 5000, pulseWidth: 10e-6, bandwidth: 10e6 }

export function target(id, position, velocity = [0, 0, 0], rcsDbsm = 0) {
  return { id, position, velocity, target: { signature: { type: 'constant', rcsDbsm } } }
}

/** A noiseless 10 GHz, 1 kW radar at the origin, and by default 1 m² closing at 30 m/s from 10 km. */
export function monostatic({
  radar = {},
  waveform = {},
  targets = [target('aircraft', [10_000, 0, 0], [-30, 0, 0])],
  ...rest
} = {}) {
  const sensor = {
    id: 'radar',
    type: 'radar',
    frequency: 10e9,
    waveform: 'chirp',
    peakPower: 1000,
    pulses: 4,
    noise: false,
  }
  return {
    version: 1,
    waveforms: [{ ...CHIRP, ...waveform }],
    platforms: [{ id: 'site', position: [0, 0, 0], sensors: [{ ...sensor, ...radar }] }, ...targets],
    ...rest,
  }
}

/** Targets spread from 2 to 25 km all round, at up to 200 m/s along each level axis. */
export function crowd(count) {
  const fraction = (i, step) => (i * step) % 1
  return Array.from({ length: count }, (_, i) => {
    const range = 2000 + 23_000 * fraction(i, 0.618034)
    const [azimuth, elevation] = [2 * Math.PI * fraction(i, 0.754878), 0.3 * fraction(i, 0.56984)]
    const level = range * Math.cos(elevation)
    const position = [level * Math.cos(azimuth), level * Math.sin(azimuth), range * Math.sin(elevation)]
    const velocity = [
      400 * fraction(i, 0.41421) - 200,
      400 * fraction(i, 0.732051) - 200,
      20 * fraction(i, 0.236068) - 10,
    ]
    return target(`t${i}`, position, velocity)
  })
}

/** A transmitter and a receiver 8 km apart, with a ship at rest and a jet on waypoints. */
export function bistatic(rest = {}) {
  const tx = { id: 'tx', type: 'transmitter', frequency: 3e9, waveform: 'chirp', peakPower: 1000, pulses: 4 }
  const waypoints = [0, 10, 20].map((time) => ({ time, position: [100 * time, 6000, 1000] }))
  return {
    version: 1,
    waveforms: [CHIRP],
    platforms: [
      { id: 'west', position: [-4000, 0, 0], sensors: [tx] },
      { id: 'east', position: [4000, 0, 0], sensors: [{ id: 'rx', type: 'receiver', transmitters: ['tx'] }] },
      target('ship', [0, 3000, 0]),
      { id: 'jet', waypoints, target: {} },
    ],
    ...rest,
  }
}
