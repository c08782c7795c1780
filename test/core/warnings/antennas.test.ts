import { describe, expect, test } from 'vitest'
import { kind, listener, PENCIL } from '../../support/warnings'

const C = 299_792_458
const WAVELENGTH = C / 10e9
const DEGREE = Math.PI / 180
const towards = (azimuth: number, elevation = 0, range = 10_000) => ({
  position: [
    range * Math.cos(azimuth * DEGREE) * Math.cos(elevation * DEGREE),
    range * Math.sin(azimuth * DEGREE) * Math.cos(elevation * DEGREE),
    range * Math.sin(elevation * DEGREE),
  ],
})
const spaced = (wavelengths: number) => [wavelengths * WAVELENGTH, wavelengths * WAVELENGTH]

describe('grating lobes', () => {
  const { quiet, says, startsAt } = kind(/grating lobe/)

  test('of a transmitting array appear at a spacing of λ/(1 + sin θ)', () => {
    startsAt(1 / 1.5, (d) => ({ radar: { antenna: { array: { columns: 8, spacing: spaced(d), steer: [30, 0] } } } }))
    says(
      { radar: { antenna: { array: { rows: 8, spacing: spaced(1), steer: [0, 30] } } } },
      /elevation -30°, as strong as.* 20 mm/,
    )
  })

  test("are sidelobes like any other once the element's pattern holds them 13.3 dB down", () => {
    // Two wavelengths put the lobe at 30°.
    const radar = (width: number) => ({
      antenna: { type: 'gaussian', beamwidth: [width, 90], array: { columns: 8, spacing: spaced(2) } },
      receiveAntenna: {},
    })
    startsAt(30 / Math.sqrt(13.3 / 12.04), (width) => ({ radar: radar(width) }))
  })

  test('of a receiving array depend on where the echo comes from', () => {
    const receiveAntenna = { array: { columns: 8, spacing: spaced(0.8) } }
    startsAt(Math.asin(0.25) / DEGREE, (azimuth) => ({ radar: { receiveAntenna }, target: towards(azimuth) }))
    says({ radar: { receiveAntenna }, target: towards(40) }, /receiveAntenna.array.spacing: .*lobe at azimuth -37.4°/)
    const rx = listener([0, 1, 0], { antenna: receiveAntenna, includeDirectPath: false })
    says({ target: towards(40), others: [rx] }, /^platforms\[2\].sensors\[0\].antenna.array.spacing: .*"rx"/)
  })

  test('never arise at half a wavelength, or along an axis with one element', () => {
    quiet({ radar: { antenna: { array: { columns: 8, rows: 8, steer: [80, 0] } } }, target: towards(80) })
    quiet({
      radar: { antenna: { array: { columns: 8, spacing: [0.015, 0.015], steer: [90, 0] } } },
      target: towards(90),
    })
    const array = { columns: 8, spacing: [WAVELENGTH / 2, 1] }
    quiet({ radar: { antenna: { array } }, target: towards(20, 40) })
  })

  test('count, under a scan, only where the target is lit', () => {
    const radar = { scan: { rate: 60 }, receiveAntenna: { array: { columns: 8, spacing: spaced(0.8) } } }
    const timing = { frames: 120, frameInterval: 0.05 }
    quiet({ radar: { ...radar, antenna: PENCIL }, timing })
    says({ radar, timing }, /may be reported/)
  })
})

describe('elements larger than their spacing', () => {
  const { quiet, says, startsAt } = kind(/overlap/)

  test('a 5° element is 0.886·λ/5° wide', () => {
    const antenna = (d: number) => ({ type: 'sinc', beamwidth: [5, 60], array: { columns: 8, spacing: spaced(d) } })
    startsAt(0.886 / (5 * DEGREE), (d) => ({ radar: { antenna: antenna(d) } }), 0.98)
    // Eight of 10.15 wavelengths cover 13.65.
    says(
      { radar: { receiveAntenna: antenna(0.5) } },
      /receiveAntenna.array.spacing: .* 0.3 m wide.* 15 mm apart.* 7.7 dB/,
    )
  })

  test('only the axis of the array counts, and not elements under a wavelength across', () => {
    const fan = { type: 'gaussian', beamwidth: [90, 5] }
    quiet({ radar: { antenna: { ...fan, array: { columns: 8 } } } })
    says({ radar: { antenna: { ...fan, array: { rows: 8 } } } }, /tall/)
    quiet({ radar: { antenna: { type: 'cosine', array: { columns: 8, rows: 8 } } } })
    startsAt(
      0.886 / DEGREE,
      (width) => ({ radar: { antenna: { ...fan, beamwidth: [width, 90], array: { columns: 8 } } } }),
      0.99,
    )
  })

  test('a gain alone needs room too', () => {
    says({ radar: { antenna: { gainDbi: 30, array: { columns: 4, rows: 4 } } } }, /0.24 m wide/)
    quiet({ radar: { antenna: { gainDbi: 6, array: { columns: 4, rows: 4 } } } })
  })
})

describe('an array too wide for the bandwidth', () => {
  const { quiet, says, figure, startsAt } = kind(/too wide/)
  const wide = (bandwidth: number) => ({ sampleRate: 2e9, pulseWidth: 1e-6, bandwidth })
  // 40 half-wavelengths at 30° are 1 ns.
  const array = { columns: 41 }

  test('starts at half a range cell across it', () => {
    const target = towards(30)
    startsAt(500e6, (bandwidth) => ({ waveform: wide(bandwidth), radar: { receiveAntenna: { array } }, target }))
    startsAt(500e6, (bandwidth) => ({
      waveform: wide(bandwidth),
      radar: { antenna: { array: { ...array, steer: [30, 0] } } },
      target,
    }))
    quiet({ waveform: wide(1e9), radar: { antenna: { array } } })
    says(
      { waveform: wide(1e9), radar: { receiveAntenna: { array: { rows: 41 } } }, target: towards(0, 30) },
      /array.rows: .* 1 ns .* 2 samples.*the I\/Q leaves that delay out/,
    )
  })

  test('loses what the squinted beam does, on average over the band', () => {
    let sum = 0
    for (let step = -499.5; step < 500; step++) {
      for (let element = -20; element <= 20; element++)
        sum += Math.cos(2 * Math.PI * step * 1.5e6 * (element / 40) * 1e-9)
    }
    const parts = { waveform: wide(1.5e9), radar: { receiveAntenna: { array } }, target: towards(30) }
    expect(Math.abs(figure(parts, /lose ([\d.]+) dB/) + 20 * Math.log10(sum / 41_000))).toBeLessThan(0.2)
  })
})

describe('a scan during the flight', () => {
  const { quiet, says, startsAt } = kind(/simulated as still/)
  const delay = 20_000 / C
  /** °/s at which a Gaussian beam of this width loses 1 dB. */
  const limit = (width: number) => width / Math.sqrt(12.04) / delay

  test('starts at 1 dB, either way round and in a sector', () => {
    startsAt(limit(4), (rate) => ({ radar: { antenna: PENCIL, scan: { rate } } }))
    startsAt(limit(4), (rate) => ({ radar: { antenna: PENCIL, scan: { rate: -rate, sector: [0, 90] } } }))
    quiet({ radar: { antenna: PENCIL, scan: { rate: 1e6, sector: [0, 1] } } })
    quiet({ radar: { scan: { rate: 1e6 } } })
  })

  test('is quiet for 36°/s at 400 km, which loses 0.1 dB', () => {
    const antenna = { type: 'gaussian', beamwidth: [1, 1] }
    quiet({ radar: { antenna, scan: { rate: 36 } }, waveform: { prf: 300 }, target: towards(0, 0, 400_000) })
  })

  test('a tilted beam on a pedestal moves more slowly across the sky', () => {
    const radar = (rate: number) => ({ antenna: PENCIL, mountingAngles: [0, -60, 0], scan: { rate, axis: 'platform' } })
    startsAt(2 * limit(4), (rate) => ({ radar: radar(rate), target: towards(0, 60) }))
  })

  test("is the receiver's, with its own pattern", () => {
    const scan = { rate: 4 / delay }
    const [position, includeDirectPath] = [[0, 1, 0], false]
    says(
      { others: [listener(position, { antenna: PENCIL, scan, includeDirectPath })] },
      /^platforms\[2\].*scan.rate: .* 12 dB/,
    )
    quiet({ radar: { antenna: PENCIL, receiveAntenna: {}, scan } })
    const table = {
      type: 'table',
      azimuth: [-10, -2, 2, 10],
      elevation: [-90, 90],
      gainDbi: [0, 1].map(() => [4, 20, 20, 4]),
    }
    says({ radar: { antenna: table, scan } }, /turns 4° .* 4 dB weaker/)
    // sin(16ψ)/(16·sin ψ), with ψ = (π/2)·sin 4°.
    says({ radar: { receiveAntenna: { array: { columns: 16 } }, scan } }, /array's beam.* 5 dB/)
  })
})

describe('frames that step a scan', () => {
  const { quiet, says, startsAt } = kind(/from one frame to the next/)
  const stepping = (rate: number, radar: object = {}, scan: object = {}) => ({
    radar: { antenna: PENCIL, scan: { rate, ...scan }, ...radar },
    timing: { frames: 10 },
  })

  test('by more than a beamwidth leave gaps', () => {
    startsAt(4, (rate) => stepping(-rate))
    startsAt(4, (rate) => stepping(rate, {}, { sector: [-45, 45] }))
    says(stepping(8), /^timing.frameInterval: .* 8° .* 2 times its 4° beamwidth.* 12 dB weaker.* 500 ms apart/)
  })

  test("take an array's transmitted beam, and a receiver's own", () => {
    // 0.886·λ/(N·d)
    startsAt(6.35, (rate) => stepping(rate, { antenna: { type: 'cosine', array: { columns: 16 } } }))
    quiet(stepping(20, { antenna: {}, receiveAntenna: { array: { columns: 16 } } }))
    says(
      { timing: { frames: 10 }, others: [listener([0, 500, 0], { antenna: PENCIL, scan: { rate: 8 } })] },
      /"rx" scans 8°/,
    )
  })

  test('are sound if each is a whole turn on, holds a whole turn, or stays in a narrow sector', () => {
    quiet(stepping(360))
    quiet(stepping(400, { pulses: 4800 }))
    quiet(stepping(100, {}, { sector: [-1.5, 1.5] }))
    quiet({ ...stepping(100), timing: { frames: 1 } })
  })

  test('with no gap between them light a target for part of a frame', () => {
    says(stepping(8, { pulses: 5000 }), /only part of a frame.*fewer pulses/)
  })
})
