import { deriveKey, type RandomKey, seedKey } from '../math/random'
import { changesEachPulse, swerlingDraw } from '../targets/fluctuation'
import type { TargetModel } from './link-model'

/** All that is random in one frame of one link. Each draw has its own key, so none can change another. */
export class FrameDraws {
  private readonly key: RandomKey
  private readonly targetKeys = new Map<string, RandomKey>()

  constructor(seed: number, link: string, frame: number) {
    this.key = deriveKey(seedKey(seed), link, frame)
  }

  noiseKey(channel: number, pulse: number): RandomKey {
    return deriveKey(this.key, 'noise', channel, pulse)
  }

  /** The factor on a target's RCS, which all its paths share. */
  fluctuation({ id, fluctuation }: Pick<TargetModel, 'id' | 'fluctuation'>, pulse: number): number {
    if (fluctuation === 'none') return 1
    let key = this.targetKeys.get(id)
    if (!key) {
      key = deriveKey(this.key, 'target', id)
      this.targetKeys.set(id, key)
    }
    return swerlingDraw(fluctuation, changesEachPulse(fluctuation) ? deriveKey(key, pulse) : key)
  }

  meanFluctuation(target: TargetModel, pulses: number): number {
    const draws = changesEachPulse(target.fluctuation) ? pulses : 1
    let sum = 0
    for (let pulse = 0; pulse < draws; pulse++) sum += this.fluctuation(target, pulse)
    return sum / draws
  }
}
