import { getChosenPath, getLink, getLinks, getRays, getSelection, useTool } from '../document'
import { getTheme } from '../ui'
import { getProjection, getViewpoint, getWorld } from './camera/store'
import type { Situation } from './layers/layer'
import { usePointer } from './state'
import { type Body, bodyOf } from './world'

/** Past this many platforms, only those that carry sensors or are selected get labels, trails and the like. */
const CROWD = 60

export function getSituation(): Situation {
  const world = getWorld()
  const selection = getSelection()
  const selected = new Set(selection.flatMap((item) => bodyOf(world, item) ?? []))
  const notable = (): Body[] => [
    ...new Set([...[...selected].slice(-CROWD), ...world.sensors.slice(0, CROWD).map(({ body }) => body)]),
  ]
  const { hovered, placing } = usePointer.getState()
  return {
    world,
    view: getProjection(),
    theme: getTheme(),
    tool: useTool.getState().tool,
    selection,
    selected,
    detailed: world.bodies.length > CROWD ? notable() : world.bodies,
    hovered,
    links: getLinks(),
    link: getLink(),
    path: getChosenPath(),
    rays: getRays(),
    viewpoint: getViewpoint(),
    placing,
  }
}
