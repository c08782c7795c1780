// The noise kernel on one thread, called as a run calls it: a window at a time, each with its own key.
import { Arena } from '../../core/kernels/arena'
import { wasm } from '../../core/kernels/wasm'
import { BYTES_PER_SAMPLE } from '../../core/math/complex'
import { FrameDraws } from '../../core/simulation/draws'
import { fasterThan, type Row } from './report'
import { bestOf, secondsOf } from './timing'
import { numpyNoiseTrial } from './yardsticks'

const WINDOWS = 1000
const SAMPLES = 4000

export async function noise(): Promise<Row[]> {
  const arena = new Arena()
  try {
    const address = arena.allocate(WINDOWS * SAMPLES * BYTES_PER_SAMPLE)
    const draws = new FrameDraws(1, 'radar', 0)
    const fill = () => {
      for (let pulse = 0; pulse < WINDOWS; pulse++) {
        wasm().kernels.addNoise(address + pulse * SAMPLES * BYTES_PER_SAMPLE, SAMPLES, 1, ...draws.noiseKey(0, pulse))
      }
    }
    fill()
    const [ours, numpy] = await bestOf([() => secondsOf(fill), numpyNoiseTrial(WINDOWS * SAMPLES)])
    return [fasterThan('Noise, 4 million complex samples, one thread', ours, 'NumPy', numpy, 2)]
  } finally {
    arena.release()
  }
}
