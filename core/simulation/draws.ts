import { earthOf } from '../earth/earth'
import { placesOf } from '../earth/motion'
import { mountedState } from '../geometry/mount'
import { type Complex, complex, phasor, scaleComplex, setComplex } from '../math/complex'
import { deriveKey, type RandomKey, seedKey, uniform } from '../math/random'
import { distance } from '../math/vector'
import { frameStart, type Link, linksOf } from '../scenario/links'
import type { Scenario } from '../schema'
import { changesEachPulse, swerlingDraw } from '../targets/fluctuation'
import type { TargetModel } from './link-model'

type Fluctuating = Pick<TargetModel, 'id' | 'fluctuation'>

/** m. Receivers this near each other, at both ends of the run, are in one place. */
const SAME_PLACE = 1

/** All that is random in one frame of one link. Each draw has its own key, so none can change another. */
export class FrameDraws {
  private readonly key: RandomKey
  private readonly targetKeys = new Map<string, RandomKey>()

  /** For fluctuation, `link` is the id that `drawingLink` gives. */
  constructor(seed: number, link: string, frame: number) {
    this.key = deriveKey(seedKey(seed), link, frame)
  }

  noiseKey(channel: number, pulse: number): RandomKey {
    return deriveKey(this.key, 'noise', channel, pulse)
  }

  /** The factor on a target's RCS, which all its paths share (physics.md, equation 13). */
  fluctuation(target: Fluctuating, pulse: number): number {
    return target.fluctuation === 'none' ? 1 : swerlingDraw(target.fluctuation, this.keyOf(target, pulse))
  }

  /** The factor on a target's echo: the root of that, with a uniform phase. */
  fading(target: Fluctuating, pulse: number, out: Complex = complex()): Complex {
    if (target.fluctuation === 'none') return setComplex(out, 1, 0)
    const key = this.keyOf(target, pulse)
    return scaleComplex(phasor(uniform(deriveKey(key, 1)), out), Math.sqrt(swerlingDraw(target.fluctuation, key)), out)
  }

  meanFluctuation(target: Fluctuating, pulses: number): number {
    const draws = changesEachPulse(target.fluctuation) ? pulses : 1
    let sum = 0
    for (let pulse = 0; pulse < draws; pulse++) sum += this.fluctuation(target, pulse)
    return sum / draws
  }

  private keyOf({ id, fluctuation }: Fluctuating, pulse: number): RandomKey {
    let key = this.targetKeys.get(id)
    if (!key) {
      key = deriveKey(this.key, 'target', id)
      this.targetKeys.set(id, key)
    }
    return changesEachPulse(fluctuation) ? deriveKey(key, pulse) : key
  }
}

function sharePlace({ timing, environment }: Scenario, a: Link['receiver'], b: Link['receiver']): boolean {
  const apart = (time: number): number => {
    const [here, there] = [a, b].map(({ platform, sensor }) =>
      mountedState(placesOf(platform, earthOf(environment)).at(time), sensor, time),
    )
    return distance(here.position, there.position)
  }
  return (
    a.platform === b.platform || [0, timing.frames - 1].every((frame) => apart(frameStart(timing, frame)) <= SAME_PLACE)
  )
}

/**
 * The id of the link whose fluctuation this one takes. Receivers that hear one transmitter from one platform, or from one
 * place, see one RCS. Among them a radar's own link leads, and then the first id, so their order does not matter.
 */
export function drawingLink(scenario: Scenario, link: Link): string {
  const { id } = link.transmitter.sensor
  if (link.monostatic || !scenario.platforms.some(({ target }) => target && target.fluctuation !== 'none'))
    return link.id
  const others = new Set(linksOf(scenario).filter((other) => other.transmitter.sensor.id === id))
  const together = [link]
  for (const member of together) {
    for (const other of others) {
      if (sharePlace(scenario, member.receiver, other.receiver) && others.delete(other)) together.push(other)
    }
  }
  return together.some(({ monostatic }) => monostatic) ? id : together.map((member) => member.id).sort()[0]
}

/** The targets' fluctuation on a link, in any frame. */
export function fluctuationOf(scenario: Scenario, link: Link): (frame: number) => FrameDraws {
  const id = drawingLink(scenario, link)
  return (frame) => new FrameDraws(scenario.seed, id, frame)
}
