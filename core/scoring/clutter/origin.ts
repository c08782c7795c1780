// What the clutter in a cell is called: by its kind, and for a radar in the air by the part of the beam that lights it.
import { anglesOf } from '../../geometry/angles'
import { toLocal } from '../../geometry/axes'
import { mountedState } from '../../geometry/mount'
import { DEGREE } from '../../math/constants'
import { modulo } from '../../math/scalar'
import { subtract, type Vec3 } from '../../math/vector'
import { frameStart } from '../../scenario/links'
import type { ClutterKind } from '../../schema'
import { RETURN } from '../../simulation/clutter/returns'
import type { ExpectedClutter } from './expected-clutter'
import type { Source } from './sources'

export type Lobe = 'main' | 'side' | 'altitude'

/** `lobe` is null for rain, and unless an end of the link flies. */
export type Origin = { kind: ClutterKind; lobe: Lobe | null }

/** m above the ground from which a moving end counts as flying. */
const FLYING = 100
/** Beamwidths from the pointing direction to the main lobe's edge. */
const MAIN_LOBE = 1.3
/** The sine of the least grazing angle on the altitude line, 70°. */
const BENEATH = 0.94

export function placeOf({ returns, at }: Source): Vec3 {
  return [returns[at + RETURN.x], returns[at + RETURN.y], returns[at + RETURN.z]]
}

/** That of most of the sources' power. */
export function originOf({ source: { setting }, frame }: ExpectedClutter, sources: readonly Source[]): Origin {
  const { model, medium, beams, scenario, link, isStill } = setting
  const time = frameStart(scenario.timing, frame) + link.schedule.middle
  const ends = [model.transmitter, model.receiver].map(({ trajectory, mount }) =>
    mountedState(trajectory.at(time), mount, time),
  )
  const flies =
    !isStill &&
    ends
      .map(({ position }) => medium.earth.lower(position))
      .some(([x, y, z]) => z - medium.earth.heightAt(x, y) > FLYING)

  function lobeOf(source: Source): Lobe {
    const point = medium.earth.lift(placeOf(source))
    const isInBeams = ends.every(({ position, axes }, end) => {
      const { pointing, azimuth, elevation } = beams[end]
      const [across, up] = anglesOf(toLocal(axes, subtract(point, position)))
      const aside = (modulo(across - pointing[0] + 180, 360) - 180) * Math.cos(up * DEGREE)
      return Math.hypot(aside / azimuth, (up - pointing[1]) / elevation) * DEGREE < MAIN_LOBE
    })
    const isOmni = beams.every(({ elevation }) => elevation >= Math.PI)
    if (isInBeams && !isOmni) return 'main'
    return source.returns[source.at + RETURN.grazing] > BENEATH ? 'altitude' : isInBeams ? 'main' : 'side'
  }

  const sums = new Map<string, Origin & { power: number }>()
  for (const source of sources) {
    const { kind, power } = source
    const lobe = flies && kind !== 'rain' ? lobeOf(source) : null
    sums.set(kind + lobe, { kind, lobe, power: power + (sums.get(kind + lobe)?.power ?? 0) })
  }
  const [{ kind, lobe }] = [...sums.values()].sort((a, b) => b.power - a.power)
  return { kind, lobe }
}
