import type { BeamPattern } from '../../../core/antennas/beam'
import type { Earth } from '../../../core/earth/earth'
import { directionOf } from '../../../core/geometry/angles'
import { GLOBAL_AXES, toParent } from '../../../core/geometry/axes'
import { addScaled, scale, type Vec3 } from '../../../core/math/vector'
import { nameOf } from '../../document/items'
import { memoLast } from '../../document/memo'
import { Sight } from '../../document/sight'
import { cached } from '../cached'
import type { Sketch } from '../draw/sketch'
import { beamShapeOf, bentBeam } from '../geometry/beam'
import { aboveGround } from '../geometry/curves'
import { DYNAMIC_RANGE, gainLobesOf, lobeColour } from '../geometry/lobes'
import { reachOf } from '../reach'
import { type MountedSensor, sensorAt } from '../world'
import { type Layer, type Situation, undergroundShare } from './layer'

/** With more sensors than this, only the selected one and the chosen link's show their antennas. */
const MOST_ANTENNAS = 12

export function shownSensors({ world, selection, link }: Situation): readonly MountedSensor[] {
  if (world.sensors.length <= MOST_ANTENNAS) return world.sensors
  const ids = [link?.transmitter.sensor.id, link?.receiver.sensor.id, sensorAt(world, selection.at(-1))?.sensor.id]
  return world.sensors.filter(({ sensor }) => ids.includes(sensor.id))
}

/** Kept while only the camera moves. */
const bentBeams = cached(({ position, axes }: MountedSensor) =>
  cached((pattern: BeamPattern) =>
    memoLast((reach: number, earth: Earth) => {
      const directions = beamShapeOf(pattern).cone?.contour.map((direction) => toParent(axes, direction)) ?? []
      return bentBeam(new Sight(earth, position), directions, reach)
    }),
  ),
)

function drawBeam(
  sketch: Sketch,
  situation: Situation,
  mounted: MountedSensor,
  pattern: BeamPattern,
  colour: string,
): void {
  const { world, links, link, viewpoint, theme } = situation
  const { position, axes, sensor } = mounted
  const { cone, widths } = beamShapeOf(pattern)
  if (!cone) return
  const reach = reachOf(world.scenario, links, mounted)
  const directions = cone.contour.map((direction) => toParent(axes, direction))
  const sight = new Sight(world.earth, position)
  const rim = directions.map((direction) => sight.placeAt(scale(direction, reach)))
  if (viewpoint) {
    if (viewpoint !== mounted) return
    sketch.line(rim, { colour, width: 1.5 })
    sketch.labels.push({ kind: 'note', at: rim[rim.length >> 3], text: '−3 dB', colour })
    return
  }

  const strength = !link || sensor.id === link.transmitter.sensor.id || sensor.id === link.receiver.sensor.id ? 1 : 0.55
  const underground = undergroundShare(world)
  // A wide beam covers much of the view, so it is made fainter.
  const opacity = (strength * (theme.dark ? 0.5 : 0.42)) / Math.sqrt(1 + Math.max(...widths) / 12)
  const glass = { position, finish: 'glass', colour, opacity, underground, toScale: true } as const
  const outline = { colour, opacity: 0.45 * strength }
  if (world.earth.isRound) {
    const { mesh, ends } = bentBeams(mounted)(pattern)(reach, world.earth)
    sketch.surfaces.push({ ...glass, mesh, axes: GLOBAL_AXES })
    for (const [i, { place, hasLanded }] of ends.entries())
      if (ends[i + 1]?.hasLanded === hasLanded) sketch.line([place, ends[i + 1].place], outline)
    return
  }
  sketch.surfaces.push({ ...glass, mesh: cone.mesh, axes, scale: reach })
  sketch.line(rim, { colour, opacity: outline.opacity * underground })
  for (const run of aboveGround(rim)) sketch.line(run, outline)
  // Its footprint on z = 0.
  const landings = directions.map((direction): Vec3 | undefined => {
    const range = -position[2] / direction[2]
    return range > 0 && range <= reach ? addScaled(position, direction, range) : undefined
  })
  for (const [i, landing] of landings.entries()) {
    const next = landings[i + 1]
    if (landing && next) sketch.line([landing, next], outline)
  }
}

/** The half-power beam, out to range. */
export const BEAMS: Layer = {
  id: 'beams',
  label: 'Beams',
  draw(sketch, situation) {
    const { theme } = situation
    for (const mounted of shownSensors(situation)) {
      const { sensor, pattern, heard } = mounted
      drawBeam(sketch, situation, mounted, pattern, theme[sensor.type])
      if (sensor.type === 'radar' && sensor.receiveAntenna) drawBeam(sketch, situation, mounted, heard, theme.receiver)
    }
  },
}

/** Pixels from a pattern's centre to its peak. */
const PATTERN_SIZE = { plain: 64, allRound: 24, selected: 104 }

export const PATTERNS: Layer = {
  id: 'patterns',
  label: 'Gain patterns',
  draw(sketch, situation) {
    const { world, view, theme, selection, viewpoint } = situation
    const chosen = sensorAt(world, selection.at(-1))
    for (const mounted of shownSensors(situation)) {
      const { position, axes, sensor, pattern, body } = mounted
      if (body === viewpoint?.body || !view.pixelOf(position, PATTERN_SIZE.selected)) continue
      const { mesh, peakDb } = gainLobesOf(pattern)
      const hasBeam = beamShapeOf(pattern).cone !== undefined
      const size =
        mounted === chosen
          ? PATTERN_SIZE.selected / (hasBeam ? 1 : 2)
          : hasBeam
            ? PATTERN_SIZE.plain
            : PATTERN_SIZE.allRound
      sketch.surfaces.push({
        mesh,
        position,
        axes,
        scale: size * view.scaleAt(position),
        colour: mounted === chosen ? undefined : theme[sensor.type],
        finish: mounted === chosen ? 'solid' : 'glass',
        opacity: mounted === chosen ? 1 : 0.3,
      })
      const at = view.offset(position, toParent(axes, directionOf(pattern.pointing)), 0.75 * size)
      if (hasBeam) sketch.spots.push({ at, item: { kind: 'sensor', id: sensor.id } })
      if (mounted !== chosen) continue
      const title = `${nameOf(sensor)}: ${sensor.type === 'receiver' && sensor.antenna.array ? 'element gain' : 'gain'}, dBi`
      sketch.legends.push({ title, lowest: peakDb - DYNAMIC_RANGE, highest: peakDb, colourAt: lobeColour })
    }
  },
}
