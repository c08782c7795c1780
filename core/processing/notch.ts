// Puts a canceller's notch on the clutter, by the samples alone (processing.md, "Moving the notch").
import { withArena } from '../kernels/arena'
import { complex, multiplyAdd, phasor } from '../math/complex'
import { modulo } from '../math/scalar'
import { anglesOfSteering, steeringOf } from './beams'
import { Chain } from './chain'
import type { Samples } from './compressed-frame'
import { wrapCycles } from './doppler-filter'
import { RangeDoppler } from './range-doppler'
import { shiftOf } from './stagger'

/** Hz, and what put it there. With `none`, it was to follow the clutter, and the frame shows none. */
export type Notch = { dopplerShift: number; by: 'setting' | 'clutter' | 'none' }

/** The main lobe ends where the clutter's spectrum is 20 dB under its peak. */
const EDGE = 0.01

/** Cycles a pulse: the centroid of the strongest ridge of clutter. Undefined if the map has none. */
function ridgeOf(map: RangeDoppler): number | undefined {
  const { chain, clutter, powers } = map
  if (!clutter) return undefined
  const { doppler } = chain
  const { bins } = doppler
  const { spectrum, strongest } = clutter.survey(powers, map.noise)
  if (!(spectrum[strongest.bin] > 0)) return undefined
  const sum = complex()
  const add = (bin: number): void => void multiplyAdd(complex(spectrum[bin]), phasor(doppler.frequencyOf(bin)), sum)
  add(strongest.bin)
  for (const side of [-1, 1]) {
    for (let step = 1; step < bins / 2; step++) {
      const bin = modulo(strongest.bin + side * step, bins)
      if (spectrum[bin] < EDGE * spectrum[strongest.bin]) break
      add(bin)
    }
  }
  const frequency = Math.atan2(sum.im, sum.re) / (2 * Math.PI)
  if (doppler.cycle === 1) return frequency
  // A stagger's notch does not repeat at the PRF, so the shift is unfolded.
  const pulses = map.surface(chain.weightsOf(chain.beams[0])).read(strongest.cell)
  return shiftOf(doppler, pulses, wrapCycles(frequency), map.noise).tones[0] ?? frequency
}

/** The chain with its notch at a Doppler shift. The clutter's is measured with no canceller, in the beam that the radar lights. */
export function placeNotch(chain: Chain, samples: Samples): { chain: Chain; notch?: Notch } {
  const { recording, settings, doppler } = chain
  if (!doppler.cancels) return { chain }
  if (settings.notch !== 'clutter') return { chain, notch: { dopplerShift: settings.notch ?? 0, by: 'setting' } }
  const beam = chain.searches ? anglesOfSteering(recording, steeringOf(recording.array, recording.look)) : settings.beam
  const plain = new Chain(recording, { ...settings, canceller: 'none', notch: undefined, beam })
  const frequency = withArena((arena) => ridgeOf(new RangeDoppler(arena, plain, samples)))
  const dopplerShift = (frequency ?? 0) * recording.schedule.prf
  return {
    chain: new Chain(recording, { ...settings, notch: dopplerShift }),
    notch: { dopplerShift, by: frequency === undefined ? 'none' : 'clutter' },
  }
}
