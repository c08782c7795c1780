// The land and sea along one spoke that both ends can see.
import { directionOf } from '../../geometry/angles'
import { toParent } from '../../geometry/axes'
import { DEGREE } from '../../math/constants'
import { dbToPower } from '../../math/decibels'
import { addScaled, copy, cross, dot, norm, scale, set, vec3, ZERO } from '../../math/vector'
import { seaMotion, seaReflectivityDb } from '../../propagation/reflectivity'
import type { PatchWriter } from './patches'
import { CLUTTER_KINDS, type ClutterSetting } from './setting'
import type { Site } from './site'

const [LAND, SEA] = [CLUTTER_KINDS.indexOf('land'), CLUTTER_KINDS.indexOf('sea')]

/** `other` is the site of the link's other end, if that is elsewhere. */
export function writeGround(
  setting: ClutterSetting,
  writer: PatchWriter,
  site: Site,
  other: Site | undefined,
  index: number,
): void {
  const { land, sea } = setting.clutter
  const { earth, frequency, horizontal } = setting.medium
  const { near, far, across, place, outbound, inbound } = writer
  const { edges, step } = site
  const spoke = site.spoke(index)
  const { heights } = spoke
  const azimuth = site.azimuthOf(index)
  const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)]
  const [outward, sideways] = [site.towards(azimuth), site.towards(azimuth + Math.PI / 2)]
  const gamma = land ? dbToPower(land.gammaDb) : 0
  const drift = sea
    ? toParent(site.level, scale(directionOf([sea.windDirection, 0]), seaMotion(sea.seaState, horizontal).drift))
    : ZERO
  const normal = vec3()
  copy(ZERO, writer.upward)
  site.pointAt(outward, 0, heights[0], far)

  for (let ring = 0; ring < site.groundRings; ring++) {
    copy(far, near)
    site.pointAt(outward, edges[ring + 1], heights[ring + 1], far)
    const middle = (edges[ring] + edges[ring + 1]) / 2
    set(place, site.place[0] + middle * cos, site.place[1] + middle * sin, (heights[ring] + heights[ring + 1]) / 2)
    if (earth.terrain && place[2] < site.shadowHeight(spoke, ring, middle)) continue
    if (earth.terrain && other && place[2] < other.shadowHeightAt(place[0], place[1])) continue

    const width = earth.radius * Math.sin(middle / earth.radius) * step
    const [x, y] = [(-sin * width) / 2, (cos * width) / 2]
    const rise = earth.heightAt(place[0] + x, place[1] + y) - earth.heightAt(place[0] - x, place[1] - y)
    addScaled(scale(sideways, width, across), site.level[2], rise, across)
    writer.look()
    const area = norm(cross(writer.along, across, normal))
    const [first, second] = [-dot(outbound.direction, normal), -dot(inbound.direction, normal)]
    if (!(first > 0 && second > 0)) continue

    const sine = Math.min(Math.sqrt(first * second) / area, 1)
    const lit = area * writer.shareOf(site)
    if (sea && (!land || place[2] <= 0)) {
      const reflectivity = seaReflectivityDb(frequency, sea.seaState, Math.asin(sine) / DEGREE, horizontal)
      writer.write(SEA, dbToPower(reflectivity) * lit, drift, sine)
    } else writer.write(LAND, gamma * sine * lit, ZERO, sine)
  }
}
