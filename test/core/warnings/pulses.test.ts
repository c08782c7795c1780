import { describe, test } from 'vitest'
import { kind, listener } from '../../support/warnings'

describe('a pulse longer than its window', () => {
  const { quiet, says } = kind(/longer than the/)
  const window = (duration: number) => ({ window: { start: 66e-6, duration } })

  test('loses the energy that does not fit', () => {
    quiet({ radar: window(10e-6) })
    says({ radar: window(9.95e-6) }, / 0.022 dB/)
    says({ others: [listener([0, 500, 0], window(2.5e-6))] }, /^platforms\[2\].sensors\[0\].window.duration: .* 6 dB/)
  })

  test('is not said of a pulse that fills its interval', () => {
    quiet({ waveform: { prf: 20e6 / 199.6 } })
  })
})

describe('a pulse width changed by rounding', () => {
  const { quiet, says } = kind(/rounded to/)
  const plain = (samples: number) => ({ waveform: { type: 'rectangular', pulseWidth: samples / 20e6 } })
  const coded = (samples: number) => ({
    waveform: { type: 'phase-coded', code: 'barker', chips: 13, chipWidth: samples / 20e6 },
  })

  test('starts at 0.1 dB of energy, either way', () => {
    quiet(plain(10.22))
    says(plain(10.24), / 0.103 dB less/)
    quiet(plain(9.78))
    says(plain(9.76), / 0.106 dB more/)
  })

  test("changes a chirp's sweep", () => {
    says({ waveform: { pulseWidth: 0.22e-6 } }, /4 samples, or 200 ns.*sweeps 9.09 MHz/)
  })

  test('makes chips uneven, which is said from 10%', () => {
    quiet(coded(2))
    says(coded(2.5), /chipWidth: .*rounded to 2 or 3, up to 20% off/)
    says(coded(4.5), / 11% off/)
    quiet(coded(5.5))
    quiet(coded(2.0001))
  })
})

describe('a carrier under the bandwidth', () => {
  const { says, startsAt } = kind(/carrier is under/)

  test('spans more than a narrowband model can', () => {
    startsAt(10e6, (frequency) => ({ radar: { frequency } }), 0.99)
    // 20·log₁₀(13/8)
    says({ radar: { frequency: 8e6 } }, /sensors\[0\].frequency: .* 3 MHz to 13 MHz.* 4.2 dB/)
    says({ radar: { frequency: 2e6 } }, / 30% of which is below 0 Hz/)
  })
})
