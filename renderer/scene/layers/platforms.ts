import type { Earth } from '../../../core/earth/earth'
import { GLOBAL_AXES } from '../../../core/geometry/axes'
import { travelOf } from '../../../core/geometry/placement'
import { clamp } from '../../../core/math/scalar'
import { norm, type Vec3 } from '../../../core/math/vector'
import type { Glyph } from '../../../core/schema'
import { nameOf, type Role, roleOf } from '../../document/items'
import { PRESETS } from '../../document/presets'
import { describeClearance, describeDirection, describePlace, groundAltitude, siteFor } from '../../document/sites'
import { formatAltitude, formatBearing, formatSpeed } from '../../ui/units'
import type { Sketch } from '../draw/sketch'
import { ellipse } from '../geometry/curves'
import type { GlyphShape } from '../geometry/glyph-shapes'
import { onGround } from '../geometry/ground'
import { type Body, bodyOf, type MountedSensor, sensorAt, sensorOf, type World } from '../world'
import type { Layer } from './layer'

/** Pixels from a glyph's centre to its nose. */
export const GLYPH_SIZE = 13
/** In a crowd, glyphs shrink as their number grows, between these sizes. */
const CROWDED_SIZES = [3, 8] as const
/** Past this many platforms, a small glyph is too small to show its own shape, and that would take long to draw. */
const MOST_SHAPED = 1000

/** The saved glyph; without one, the shape of the platform's role. */
function shapeOf(glyph: Glyph | undefined, role: Role, velocity: Vec3): GlyphShape {
  return glyph ?? (role === 'target' && norm(velocity) === 0 ? 'point' : role)
}

/** A line down to the ground with a foot on it, by which the eye judges height and distance. */
function drawStalk(sketch: Sketch, earth: Earth, position: Vec3, colour: string): void {
  const foot = onGround(earth, position)
  const radius = 4 * sketch.view.scaleAt(foot)
  sketch.line([position, foot], { colour, opacity: 0.5, dash: 4 })
  sketch.line(ellipse(foot, [radius, 0, 0], [0, radius, 0], 14), { colour, opacity: 0.7 })
}

export const PLATFORMS: Layer = {
  id: 'platforms',
  draw(sketch, { world, view, theme, selected, detailed, hovered, viewpoint }) {
    const large = new Set(detailed)
    const small = clamp(160 / Math.sqrt(world.bodies.length), ...CROWDED_SIZES)
    for (const body of world.bodies) {
      const { platform, position, velocity, axes } = body
      if (body === viewpoint?.body || !view.pixelOf(position, 2 * GLYPH_SIZE)) continue
      const role = roleOf(platform)
      const isLarge = large.has(body)
      sketch.glyphs.push({
        shape: shapeOf(isLarge || world.bodies.length <= MOST_SHAPED ? platform.glyph : undefined, role, velocity),
        position,
        axes,
        colour: !isLarge && selected.has(body) ? theme.accentText : theme[role],
        size: isLarge ? GLYPH_SIZE : small,
        fade: body.present || role !== 'target' ? 0 : 0.65,
      })
      sketch.spots.push({ at: position, item: { kind: 'platform', id: platform.id } })
      if (isLarge && selected.has(body)) sketch.ring(position, GLYPH_SIZE + 6, { colour: theme.accentText, width: 1.5 })
    }
    const pointed = bodyOf(world, hovered)
    if (pointed && !selected.has(pointed))
      sketch.ring(pointed.position, GLYPH_SIZE + 6, { colour: theme.accentText, opacity: 0.5 })
  },
}

export const HEIGHTS: Layer = {
  id: 'heights',
  label: 'Height lines',
  draw(sketch, { world, theme, detailed, viewpoint }) {
    for (const body of detailed)
      if (body !== viewpoint?.body) drawStalk(sketch, world.earth, body.position, theme[roleOf(body.platform)])
  },
}

/** Pixels from a platform to its name, while the rotate gizmo is about it. */
const CLEAR_OF_RINGS = 66

/** Where the selected sensor points; or how high the platform is, how fast it goes, and where to. */
function detailOf({ scenario, earth }: World, body: Body, mounted: MountedSensor | undefined): string {
  if (mounted) return `Points at ${describeDirection(mounted.axes[0])}`
  if (body.platform.target && !body.present) return 'Outside its waypoints'
  const { speed, course } = travelOf(body.velocity)
  const altitude =
    body.platform.aboveGround && earth.terrain
      ? describeClearance(earth, body.position)
      : `Altitude ${formatAltitude(body.position[2] + groundAltitude(scenario), 3)}`
  return speed > 0 ? `${altitude}, ${formatSpeed(speed)} to ${formatBearing(course, 0)}` : altitude
}

export const NAMES: Layer = {
  id: 'names',
  label: 'Names',
  draw(sketch, { world, tool, selection, selected, detailed, hovered, viewpoint }) {
    const pointed = bodyOf(world, hovered)
    const primary = bodyOf(world, selection.at(-1))
    for (const body of new Set([...detailed, pointed])) {
      if (!body || body === viewpoint?.body) continue
      const { platform, position, velocity } = body

      sketch.labels.push({
        kind: 'name',
        at: position,
        text: nameOf(platform),
        detail: body === primary ? detailOf(world, body, sensorAt(world, selection.at(-1))) : undefined,
        rank: body === primary ? 4 : selected.has(body) ? 3 : platform.sensors.length > 0 ? 2 : 0,
        gap: body === primary && tool.kind === 'rotate' ? CLEAR_OF_RINGS : GLYPH_SIZE + (selected.has(body) ? 9 : 4),
        avoid: sensorOf(world, platform.sensors[0]?.id)?.axes[0] ?? (norm(velocity) > 0 ? velocity : body.axes[0]),
        item: { kind: 'platform', id: platform.id },
      })
    }
  },
}

/** What a click would add, where it would go. */
export const PLACING: Layer = {
  id: 'placing',
  draw(sketch, { world, tool, placing, theme }) {
    if (tool.kind !== 'place' || !placing) return
    const { role, glyph, velocity = [0, 0, 0] } = PRESETS[tool.preset]
    const shape = shapeOf(glyph, role, velocity)
    sketch.glyphs.push({
      shape,
      position: placing,
      axes: GLOBAL_AXES,
      colour: theme[role],
      size: GLYPH_SIZE,
      fade: 0.35,
    })
    drawStalk(sketch, world.earth, placing, theme[role])
    const text = describePlace(world.scenario, siteFor(world.scenario), world.time, placing)
    sketch.labels.push({ kind: 'name', at: onGround(world.earth, placing), text, rank: 9, gap: GLYPH_SIZE + 6 })
  },
}
