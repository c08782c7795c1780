import { type Blockage, blockageBetween } from '../../../core/earth/blockage'
import type { Earth } from '../../../core/earth/earth'
import { angleOver } from '../../../core/earth/round-ray'
import { anglesOf, horizontalLength } from '../../../core/geometry/angles'
import { toLocal } from '../../../core/geometry/axes'
import { bearingOf } from '../../../core/geometry/placement'
import { scale, subtract, type Vec3 } from '../../../core/math/vector'
import { type Item, nameOf } from '../../document/items'
import { liftedState, Sight } from '../../document/sight'
import { fixed } from '../../ui/text'
import { formatBearing, formatRange, isNautical, shownUnit } from '../../ui/units'
import { sightLine } from '../geometry/ground'
import { type Body, bodyOf, type MountedSensor, sensorAt, type World } from '../world'
import { formatAngle, type Layer } from './layer'
import { markBlockage } from './rays'

function endsOf(world: World, items: readonly (Item | undefined)[]): (Body | MountedSensor)[] {
  return [...new Set(items.flatMap((item) => sensorAt(world, item) ?? bodyOf(world, item) ?? []))]
}

/** Finer than other ranges are shown. */
function exactly(length: number): string {
  if (isNautical()) return formatRange(length, 6)
  const decimals = length < 100 ? 3 : 1
  return `${length.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals })} m`
}

function nameOfEnd(end: Body | MountedSensor): string {
  return nameOf('sensor' in end ? end.sensor : end.platform)
}

/** Along the sea's surface. */
function groundRangeOf(earth: Earth, from: Vec3, to: Vec3): number {
  if (!earth.isRound) return horizontalLength(subtract(to, from))
  return earth.radius * angleOver(earth.lift(from), earth.lift(to), earth.radius)
}

function describeSight(blockage: Blockage | undefined): string {
  if (!blockage) return 'Clear'
  return blockage.cause === 'terrain'
    ? `Blocked at ${formatRange(blockage.distance, 3)}`
    : `${formatRange(blockage.beyond, 3)} past the horizon`
}

/** With the measuring tool: between the last two things selected, or from the only one to what is pointed at. */
export const MEASURE: Layer = {
  id: 'measure',
  draw(sketch, { world, theme, tool, selection, hovered }) {
    if (tool.kind !== 'measure') return
    const [from, to] = endsOf(world, [...selection.slice(-2), hovered])
    if (!to) {
      const title = from ? `Measure from ${nameOfEnd(from)}: click another platform` : 'Measure: click two platforms'
      sketch.readouts.push({ title, rows: [] })
      return
    }
    const { earth } = world
    const ray = earth.ray(false).join(liftedState(earth, from), liftedState(earth, to))
    const sight = new Sight(earth, from.position)
    const way = sight.towards(to.position)
    const blockage = blockageBetween(earth, earth.lift(from.position), earth.lift(to.position))
    const corner: Vec3 = [to.position[0], to.position[1], from.position[2]]
    const range = exactly(ray.length)
    const stroke = { colour: theme.text, width: 1.5 }
    sketch.line(sightLine(sight, to.position), stroke)
    if (blockage) markBlockage(sketch, blockage.entry, theme)
    sketch.line([from.position, corner, to.position], { colour: theme.text, opacity: 0.5, dash: 5 })
    sketch.labels.push({
      kind: 'note',
      at: sight.placeAt(scale(way, 0.5)),
      text: range,
      colour: theme.text,
      rank: 20,
    })
    const angles = (direction: Vec3): string => anglesOf(direction).map(formatAngle).join(', ')
    const speed = shownUnit('speed')
    sketch.readouts.unshift({
      title: `${nameOfEnd(from)} to ${nameOfEnd(to)}`,
      rows: [
        ['Range', range],
        ['Ground range', exactly(groundRangeOf(earth, from.position, to.position))],
        ['Bearing, elevation', `${formatBearing(bearingOf(way))}, ${formatAngle(anglesOf(way)[1])}`],
        [`In its ${'sensor' in from ? 'mounting' : 'body'} axes`, angles(toLocal(from.axes, way))],
        ['Closing speed', `${fixed(ray.closingSpeed / speed.size, 1)} ${speed.unit}`],
        ...(earth.isRound ? [['Line of sight', describeSight(blockage)] as const] : []),
      ],
    })
  },
}
