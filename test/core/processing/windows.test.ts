import { expect, it } from 'vitest'
import { windowWeights } from '../../../core/processing/windows'

const sum = (values) => values.reduce((total, value) => total + value, 0)

// Noise bandwidths in bins: (a₀² + Σaₖ²/2)/a₀², and for Taylor that of SciPy's windows.taylor(512, 5, 35).
it.each([
  ['none', 1, -13.26],
  ['taylor', 1.238, -35.2],
  ['hamming', 1.363, -42.7],
  ['hann', 1.5, -31.5],
  ['blackman-harris', 2.004, -92],
])('%s has a noise bandwidth of %f bins and sidelobes at %f dB', (name, bandwidth, sidelobeDb) => {
  const weights = windowWeights(name, 512)
  expect((512 * sum(weights.map((weight) => weight ** 2))) / sum(weights) ** 2).toBeCloseTo(bandwidth, 2)
  const levels = Array.from({ length: 800 }, (_, step) =>
    Math.abs(sum(weights.map((weight, n) => weight * Math.cos((2 * Math.PI * step * (n - 255.5)) / 512 / 50)))),
  )
  const firstNull = levels.findIndex((level, step) => levels[step + 1] > level)
  expect(20 * Math.log10(Math.max(...levels.slice(firstNull)) / levels[0])).toBeCloseTo(sidelobeDb, 0)
})
