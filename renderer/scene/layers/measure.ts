import { anglesOf, horizontalLength } from '../../../core/geometry/angles'
import { toLocal } from '../../../core/geometry/axes'
import { bearingOf } from '../../../core/geometry/placement'
import { Ray } from '../../../core/geometry/ray'
import { subtract, type Vec3 } from '../../../core/math/vector'
import { type Item, nameOf } from '../../document/items'
import { fixed } from '../../ui/text'
import { formatBearing, formatRange, isNautical, shownUnit } from '../../ui/units'
import { between } from '../geometry/curves'
import { type Body, bodyOf, type MountedSensor, sensorAt, type World } from '../world'
import { formatAngle, type Layer } from './layer'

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
    const ray = new Ray(false).join(from, to)
    const corner: Vec3 = [to.position[0], to.position[1], from.position[2]]
    const range = exactly(ray.length)
    const stroke = { colour: theme.text, width: 1.5 }
    sketch.line([from.position, to.position], stroke)
    sketch.line([from.position, corner, to.position], { colour: theme.text, opacity: 0.5, dash: 5 })
    sketch.labels.push({
      kind: 'note',
      at: between(from.position, to.position, 0.5),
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
        ['Ground range', exactly(horizontalLength(subtract(to.position, from.position)))],
        [
          'Bearing, elevation',
          `${formatBearing(bearingOf(ray.departure))}, ${formatAngle(anglesOf(ray.departure)[1])}`,
        ],
        [`In its ${'sensor' in from ? 'mounting' : 'body'} axes`, angles(toLocal(from.axes, ray.departure))],
        ['Closing speed', `${fixed(ray.closingSpeed / speed.size, 1)} ${speed.unit}`],
      ],
    })
  },
}
