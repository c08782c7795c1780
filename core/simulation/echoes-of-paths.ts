import { singles, withArena } from '../kernels/arena'
import { Echoes } from '../kernels/echoes'
import { BYTES_PER_SAMPLE, type Complex, deinterleave, type Signal } from '../math/complex'

/** `delay` in seconds from the window's first sample, `dopplerShift` in Hz, and `gain` with the carrier's phase. */
export type PointEcho = { delay: number; dopplerShift: number; gain: Complex }

/** One window of `samples` that holds each echo of `pulse`, by the same kernels as a run. */
export function echoesOfPaths(
  echoes: readonly PointEcho[],
  pulse: Signal,
  sampleRate: number,
  samples: number,
): Signal {
  return withArena((arena) => {
    const address = arena.allocate(samples * BYTES_PER_SAMPLE)
    const renderer = new Echoes(arena, pulse, echoes.length, [[0, 0]])
    renderer.paths.clear()
    for (const { delay, dopplerShift, gain } of echoes) {
      renderer.paths.add(delay * sampleRate, dopplerShift / sampleRate, gain, 0, 0, 0)
    }
    renderer.renew()
    renderer.addTo({ address, samples, channelBytes: 0 }, 0)
    return deinterleave(singles(address, 2 * samples))
  })
}
