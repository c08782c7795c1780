// The rain along one ray from a site, between the ground's shadow and the rain's top.
import { groundRange, heightAtRange } from '../../earth/sphere'
import { toParent } from '../../geometry/axes'
import { intervalOf } from '../../math/grid'
import { addScaled, scale, set } from '../../math/vector'
import { rainReflectivity } from '../../propagation/reflectivity'
import { AIR_TOP } from '../../propagation/standard-air'
import type { PatchWriter } from './patches'
import { CLUTTER_KINDS, type ClutterSetting } from './setting'
import type { Site } from './site'

const RAIN = CLUTTER_KINDS.indexOf('rain')

/** m: how high the rain that echoes reaches; 0 with none. */
export function rainTopOf({ clutter, model }: ClutterSetting): number {
  const { atmosphere } = model.environment
  return clutter.rain && atmosphere?.rainRate ? Math.min(atmosphere.rainTop ?? AIR_TOP, AIR_TOP) : 0
}

/** Radians, at the middle of a layer. */
export function elevationOf(site: Site, layer: number): number {
  return Math.PI * ((layer + 0.5) / site.mesh.layers - 0.5)
}

/** `other` is the site of the link's other end, if that is elsewhere. */
export type RainRay = { site: Site; other?: Site; spoke: number; layer: number }

/** Each piece is as deep as this share of its range. */
export function writeRain(
  setting: ClutterSetting,
  writer: PatchWriter,
  { site, other, spoke: index, layer }: RainRay,
  depth: number,
): void {
  const { earth, wavelength } = setting.medium
  const { near, far, across, upward, place } = writer
  const { edges, level, point } = site
  const own = site.place[2]
  const top = rainTopOf(setting)
  const reflectivity = rainReflectivity(setting.model.environment.atmosphere?.rainRate ?? 0, wavelength)
  const drift = toParent(level, setting.clutter.rain?.velocity ?? [0, 0, 0])
  const spoke = site.spoke(index)
  const [azimuth, elevation, thickness] = [site.azimuthOf(index), elevationOf(site, layer), Math.PI / site.mesh.layers]
  const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)]
  const [outward, sideways] = [site.towards(azimuth), site.towards(azimuth + Math.PI / 2)]
  const [lowest, highest] = [elevation - thickness / 2, elevation + thickness / 2]
  const heightOf = (range: number, angle: number): number => heightAtRange(range, angle, own, earth.radius)
  const width = site.step * site.mesh.rainStride
  const direction = scale(outward, 1)

  // Nearer than one sample of range, the spreading loss would have no limit.
  let end = 0.5 / setting.samplesPerMetre
  while (end < edges[edges.length - 1] + own + top) {
    const start = end
    end *= 1 + depth
    const range = (start + end) / 2
    const [bottom, ceiling] = [heightOf(range, lowest), heightOf(range, highest)]
    if (bottom > top && bottom > own) return
    if (bottom > top) continue
    const distance = groundRange(range, elevation, own, earth.radius)
    const ring = intervalOf(edges, distance)
    set(place, site.place[0] + distance * cos, site.place[1] + distance * sin, 0)
    const ground = earth.heightAt(place[0], place[1])
    const shadow = Math.max(ground, site.shadowHeight(spoke, ring, distance))
    if (ceiling < shadow) return
    const from = Math.max(bottom, shadow, other ? other.shadowHeightAt(place[0], place[1]) : ground)
    const to = Math.min(ceiling, top)
    if (!(to > from)) continue

    // Only the wet part of the layer counts, and it is seen at its own middle.
    const wet = (thickness * (to - from)) / (ceiling - bottom)
    place[2] = (from + to) / 2
    const angle = lowest + (thickness * (place[2] - bottom)) / (ceiling - bottom)
    const [forward, up] = [Math.cos(angle), Math.sin(angle)]
    addScaled(scale(outward, forward, direction), level[2], up, direction)
    addScaled(point, direction, start, near)
    addScaled(point, direction, end, far)
    scale(sideways, range * forward * width, across)
    addScaled(scale(outward, -up * range * wet, upward), level[2], forward * range * wet, upward)
    writer.look()
    const volume = range * range * forward * width * wet * (end - start)
    writer.write(RAIN, reflectivity * volume * writer.shareOf(site), drift, 1)
  }
}
