import type { ReactNode } from 'react'
import type { SampledWaveform } from '../../../core/import/waveforms/pulse'
import { zeroSignal } from '../../../core/math/complex'
import { amplitudeToDb } from '../../../core/math/decibels'
import { Fourier } from '../../../core/math/fourier'
import { clamp, nextPowerOfTwo } from '../../../core/math/scalar'
import type { MaskPoint } from '../../../core/schema'
import { LinePlot, type Series } from '../../plots'
import { counted } from '../../ui'

const OFFSET = { label: 'From the carrier', unit: 'Hz' }
const MOST_BINS = 2 ** 16
const FEWEST_BINS = 512
/** dB shown below the peak. */
const DEPTH = 60

/** In dB below its peak, from −fs/2 up. It shows at a glance whether I and Q are swapped, and the rate is right. */
function spectrumOf({ re, im, sampleRate }: SampledWaveform): Series {
  const bins = clamp(nextPowerOfTwo(2 * re.length), FEWEST_BINS, MOST_BINS)
  const signal = zeroSignal(bins)
  signal.re.set(re.slice(0, bins))
  signal.im.set(im.slice(0, bins))
  new Fourier(bins).forward(signal)
  const magnitudes = signal.re.map((_, i) => Math.hypot(signal.re[i ^ (bins / 2)], signal.im[i ^ (bins / 2)]))
  const peak = magnitudes.reduce((a, b) => Math.max(a, b))
  return {
    label: 'Level',
    x: magnitudes.map((_, i) => (i / bins - 0.5) * sampleRate),
    y: magnitudes.map((magnitude) => amplitudeToDb(magnitude / peak)),
  }
}

export function PulsePreview({ waveform }: { waveform: SampledWaveform }): ReactNode {
  const { re, im, sampleRate } = waveform
  const x = Float64Array.from(re, (_, n) => n / sampleRate)
  const series = [
    { label: 'I', x, y: re },
    { label: 'Q', x, y: im },
  ]
  return (
    <>
      <LinePlot title="Samples" x={{ label: 'Time', unit: 's' }} y={{ label: 'Amplitude' }} series={series} />
      <LinePlot
        title={re.length > MOST_BINS ? `Spectrum of the first ${counted(MOST_BINS, 'sample')}` : 'Spectrum'}
        x={{ ...OFFSET, span: [-sampleRate / 2, sampleRate / 2] }}
        y={{ label: 'Level', unit: 'dB', span: [-DEPTH, 5] }}
        series={[spectrumOf(waveform)]}
      />
    </>
  )
}

export function MaskPreview({ mask }: { mask: readonly MaskPoint[] }): ReactNode {
  const x = mask.map(({ frequency }) => frequency)
  const series = [
    { label: 'Upper bound', x, y: mask.map(({ upperDb }) => upperDb) },
    { label: 'Lower bound', x, y: mask.map(({ lowerDb }) => lowerDb), dashed: true },
  ]
  return <LinePlot title="Mask" x={OFFSET} y={{ label: 'Level', unit: 'dB' }} series={series} />
}
