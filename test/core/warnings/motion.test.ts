import { describe, expect, test } from 'vitest'
import { pulseOf } from '../../../core/waveforms/pulse'
import { expectOnly, kind, listener, type Parts, sceneOf } from '../../support/warnings'

const C = 299_792_458
const WAVELENGTH = C / 10e9
const closing = (speed: number) => ({ velocity: [-speed, 0, 0] })

/** Range cells of 0.1875 m, and a target at 750 m. */
function sonar({ radar, target, waveform, environment, ...rest }: Parts): Parts {
  const pulse = waveform && 'type' in waveform ? {} : { pulseWidth: 0.25, bandwidth: 4000 }
  return {
    environment: { propagationSpeed: 1500, ...environment },
    waveform: { sampleRate: 10_000, prf: 0.5, ...pulse, ...waveform },
    radar: { frequency: 20_000, pulses: 1, ...radar },
    target: target && 'waypoints' in target ? target : { position: [750, 0, 0], ...target },
    ...rest,
  }
}

describe('motion during the flight', () => {
  const range = kind(/during that flight/)
  const angle = kind(/off its simulated direction/)

  test('starts at half a range cell: R·v/c', () => {
    range.startsAt((0.09375 * 1500) / 750, (speed) => sonar({ target: closing(speed) }))
    // R·v/(c − v)
    range.says(sonar({ target: closing(-150) }), /^platforms\[1\].velocity: .* 83.3 m farther/)
  })

  test("counts a receiver's own motion, but not a transmitter's", () => {
    const site = { velocity: [5, 0, 0] }
    range.says(sonar({ site }), /^platforms\[0\].velocity: .* 2.49 m nearer/)
    range.quiet(sonar({ site, target: site }))
    const others = [listener([0, 300, 0])]
    expect(range.found(sonar({ site, others })).filter((line) => line.includes('"rx"'))).toEqual([])
    // The direct path of 300 m is really 300·c/(c + v), which is 2.97 m less.
    const closer = [listener([0, 300, 0], {}, { velocity: [0, -15, 0] })]
    expect(range.found(sonar({ others: closer }))[0]).toMatch(
      /^platforms\[2\].velocity: the direct pulse .* 1.49 m nearer/,
    )
  })

  test('turns the direction of arrival by v/c for a target that crosses, and 2v/c for a sonar that does', () => {
    const radar = { antenna: { type: 'gaussian', beamwidth: [2, 20] } }
    const oneDb = (2 * Math.PI) / 180 / Math.sqrt(12.04)
    angle.startsAt(1500 * oneDb, (speed) => sonar({ radar, target: { velocity: [0, speed, 0] } }))
    angle.startsAt(750 * oneDb, (speed) => sonar({ radar, site: { velocity: [0, speed, 0] } }))
    angle.quiet(sonar({ radar, target: { velocity: [0, 0, 30] } }))
    angle.quiet(sonar({ target: { velocity: [0, 100, 0] } }))
  })

  test("counts the turn of the receiver's platform", () => {
    // A circle of 5 m at 2°/s, for an echo that takes 1 s.
    const waypoints = Array.from({ length: 13 }, (_, i) => {
      const turned = ((i - 6) * 10 * Math.PI) / 180
      return { time: 5 * (i - 6), position: [5 * Math.sin(turned), 5 - 5 * Math.cos(turned), 0] }
    })
    const parts = sonar({ site: { waypoints }, radar: { antenna: { type: 'gaussian', beamwidth: [2, 20] } } })
    expect(angle.figure(parts, /from ([\d.]+)° off/)).toBeCloseTo(2, 1)
    angle.says(parts, /^platforms\[0\].waypoints: .*about 12 dB/)
  })
})

describe('a pulse stretched by speed', () => {
  const { says, figure, startsAt } = kind(/after pulse compression/)

  test('starts at 2vBT/c = 1', () => {
    startsAt(0.75, (speed) => sonar({ target: closing(speed) }))
    startsAt(C / 2e6, (speed) => ({
      waveform: { prf: 5, pulseWidth: 0.1 },
      radar: { pulses: 1 },
      site: closing(speed),
    }))
    says(sonar({ target: closing(-5), environment: { subbands: 64 } }), /stretches .*Subbands only approximate/)
  })

  test.each([
    [1, 'up'],
    [-3, 'up'],
    [12, 'down'],
  ])('at %d m/s, a chirp that sweeps %s loses what the exact echo does', (speed, direction) => {
    const [scale, slope] = [(1500 + speed) / (1500 - speed), direction === 'up' ? 16_000 : -16_000]
    const cycles = (time: number) => (slope / 2) * time * (time - 0.25)
    let peak = 0
    for (let lag = -0.04; lag < 0.04; lag += 5e-5) {
      let [re, im] = [0, 0]
      for (let time = Math.max(lag, 0); time < Math.min(0.25 / scale, 0.25 + lag); time += 2e-4) {
        const phase = 2 * Math.PI * (cycles(scale * time) + 20_000 * (scale - 1) * time - cycles(time - lag))
        re += Math.cos(phase)
        im += Math.sin(phase)
      }
      peak = Math.max(peak, Math.hypot(re, im) / 1250)
    }
    const said = figure(sonar({ target: closing(speed), waveform: { direction } }), /lose ([\d.]+) dB/)
    expect(Math.abs(said + 20 * Math.log10(peak))).toBeLessThan(said < 10 ? 0.1 : 0.55)
  })

  test("a code's chips slip", () => {
    const waveform = { type: 'phase-coded', code: 'p4', chips: 1000, chipWidth: 2e-4 }
    says(sonar({ waveform, target: closing(3) }), /chipWidth: .* by 4 range cells.*about 12 dB/)
  })
})

describe('range walk', () => {
  const { quiet, says, startsAt } = kind(/range walk/)
  // One second from the first pulse to the last.
  const radar = { pulses: 5001 }

  test('starts at one range cell in a frame, where a chirp loses Si(π/2)/(π/2)', () => {
    startsAt(C / 20e6, (speed) => ({ radar, target: closing(speed) }))
    startsAt(C / 20e6, (speed) => ({
      radar,
      site: closing(speed),
      timing: { frames: 2000, frameInterval: 1.5 },
      target: { position: [1e6, 0, 0] },
    }))
    says({ radar, target: closing(15) }, /about 1.2 dB/)
    says({ radar, target: closing(150) }, / 150 m .* 10 range cells.*about 20 dB.*at most 500 pulses/)
    quiet({ radar: { pulses: 1 }, target: closing(3000) })
  })

  test('follows a target that starts from rest, and half the bistatic path', () => {
    const waypoints = [-2, -1, 0, 0.5, 1, 2].map((time) => ({ time, position: [10_000 + 30 * time ** 2, 0, 0] }))
    says({ radar, target: { waypoints } }, / 30 m /)
    const others = [listener([0, 1000, 0], { includeDirectPath: false }, { velocity: [60, -6, 0] })]
    says({ radar, others }, / 30 m \(half the bistatic path\).*"radar_to_rx"/)
  })
})

describe('Doppler that the waveform cannot take', () => {
  const { quiet, says, figure, startsAt } = kind(/can take/)
  const shifted = (shift: number, waveform: object) => ({ waveform, target: closing((shift * WAVELENGTH) / 2) })
  const coded = (code: string, chips: number) => ({ type: 'phase-coded', code, chips, chipWidth: 1e-6 })
  /** The highest of the sums at whole chips of lag, which are where a code peaks. */
  const compressedLoss = (parts: Parts, shift: number) => {
    const { re, im } = pulseOf(sceneOf(parts).waveforms[0])
    const phaseAt = (n: number) => Math.atan2(im[n], re[n])
    const peaks = [-40, -20, 0, 20, 40].map((lag) => {
      const phases = [...re.keys()]
        .filter((n) => n + lag >= 0 && n + lag < re.length)
        .map((n) => phaseAt(n) + (2 * Math.PI * shift * n) / 20e6 - phaseAt(n + lag))
      return Math.hypot(...[Math.cos, Math.sin].map((part) => phases.reduce((sum, phase) => sum + part(phase), 0)))
    })
    return -20 * Math.log10(Math.max(...peaks) / re.length)
  }

  test('starts at 1 dB: 0.2615 cycles over a code or a plain pulse, and 10.9% of a chirp', () => {
    startsAt(0.2615 / 13e-6, (shift) => shifted(shift, coded('barker', 13)))
    startsAt(0.2615 / 10e-6, (shift) => shifted(-shift, { type: 'rectangular', pulseWidth: 10e-6 }))
    startsAt(0.10875e6, (shift) => shifted(shift, { pulseWidth: 50e-6, bandwidth: 1e6 }))
  })

  test.each(['frank', 'p4'])('a %s code dips between whole cycles, as its ambiguity function does', (code) => {
    for (const cycles of [0.45, 1.4]) {
      const parts = shifted(cycles / 64e-6, coded(code, 64))
      expect(Math.abs(figure(parts, /loses ([\d.]+) dB/) - compressedLoss(parts, cycles / 64e-6))).toBeLessThan(0.1)
    }
    quiet(shifted(1 / 64e-6, coded(code, 64)))
  })

  test('a pulse given as samples is compressed to find out', () => {
    const samplesOf = (waveform: object) => {
      const { re, im } = pulseOf(sceneOf({ waveform }).waveforms[0])
      return { type: 'samples', re: [...re], im: [...im] }
    }
    // sin(x)/x at x = π/2
    says(shifted(0.5 / 13e-6, samplesOf(coded('barker', 13))), /^waveforms\[0\].re: .* 3.9 dB/)
    quiet(shifted(0.5 / 10e-6, samplesOf({})))
  })
})

describe('Doppler that leaves the sampled band', () => {
  const { quiet, says, startsAt } = kind(/sampled band/)
  const waveform = { sampleRate: 500e3, prf: 100, pulseWidth: 1e-3, bandwidth: 200e3 }
  const shifted = (shift: number, more: object = {}) => ({
    waveform: { ...waveform, ...more },
    target: closing((shift * WAVELENGTH) / 2),
  })

  test("starts at 5% of the echo's band, on either side", () => {
    startsAt(160e3, (shift) => shifted(shift))
    startsAt(160e3, (shift) => shifted(-shift))
    says(shifted(250e3), / 50% of it .* 875 kHz or more/)
  })

  test('a sweep above the carrier has room below it', () => {
    says(shifted(100e3, { interval: 'positive' }), / 25% of it/)
    quiet(shifted(-200e3, { interval: 'positive' }))
  })

  test('holds for the direct path', () => {
    const others = [listener([0, 5000, 0], {}, { velocity: [0, 7495, 0] })]
    says({ waveform, others, target: { position: [0, 5000, 10_000] } }, /the direct pulse from "radar" .* -250 kHz/)
  })
})

describe("a speed over the wave's", () => {
  const { quiet, says, startsAt } = kind(/of the wave itself/)

  test('counts in any direction, for a target or a sensor, and silences the warnings that it makes senseless', () => {
    startsAt(1500, (speed) => sonar({ target: { velocity: [0, speed, 0] } }))
    says(sonar({ site: closing(1600) }), /^platforms\[0\].velocity: "site"/)
    expectOnly({ target: { velocity: [4e8, 0, 0], position: [10_000, 0, 0] }, radar: { pulses: 1 } }, /400000 km\/s/)
  })

  test('is found between waypoints, during the run', () => {
    const waypoints = [0, 100, 100, 4100].map((y, time) => ({ time, position: [750, y, 0] }))
    says(sonar({ target: { waypoints }, timing: { frames: 2, frameInterval: 3 } }), /^platforms\[1\].waypoints/)
    quiet(sonar({ target: { waypoints } }))
  })
})
