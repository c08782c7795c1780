import { expect, test } from 'vitest'
import { linkFigures } from '../../core/scenario/figures'
import { linksOf } from '../../core/scenario/links'
import { parseScenario } from '../../core/scenario/parse'

test('a 10 MHz chirp at 10 GHz and 5 kHz has its textbook figures', () => {
  const window = { start: 20e-6, duration: 100e-6 }
  const radar = { id: 'radar', type: 'radar', frequency: 10e9, waveform: 'chirp', peakPower: 1, pulses: 50, window }
  const scenario = parseScenario({
    version: 1,
    environment: { propagationSpeed: 3e8 },
    waveforms: [{ id: 'chirp', type: 'lfm', sampleRate: 20e6, prf: 5000, pulseWidth: 10e-6, bandwidth: 10e6 }],
    platforms: [{ id: 'site', position: [0, 0, 0], sensors: [radar] }],
  })
  const expected = {
    bandwidth: 10e6,
    pulseWidth: 10e-6,
    duty: 0.05,
    rangeResolution: 15,
    unambiguousRange: 30_000,
    blindRange: 1500,
    dwell: 0.01,
    unambiguousSpeed: 37.5,
    speedResolution: 1.5,
    nearestRange: 3000,
    farthestRange: 18_000,
  }
  const figures = linkFigures(linksOf(scenario)[0])
  for (const [name, value] of Object.entries(expected))
    expect(Reflect.get(figures, name) / value, name).toBeCloseTo(1, 12)
})
