import type { Vec3 } from '../../../core/math/vector'
import type { Link } from '../../../core/scenario/links'
import type { TracedRays } from '../../../core/simulation/path-cache'
import { hasSurface } from '../../document/heights'
import type { Item } from '../../document/items'
import type { PathId } from '../../document/selection'
import type { Tool } from '../../document/tool'
import { fixed } from '../../ui/text'
import type { Theme } from '../../ui/theme'
import type { Projection } from '../camera/projection'
import type { Sketch } from '../draw/sketch'
import type { Body, MountedSensor, World } from '../world'

/** All that a layer may draw from. */
export type Situation = {
  world: World
  view: Projection
  theme: Theme
  tool: Tool
  /** The last is the one that was chosen last. */
  selection: readonly Item[]
  /** The selected platforms, with those that carry a selected sensor or waypoint. */
  selected: ReadonlySet<Body>
  /** The platforms that get a label, a trail and so on: all of them, unless there is a crowd. */
  detailed: readonly Body[]
  hovered: Item | undefined
  links: readonly Link[]
  /** The chosen ones. */
  link: Link | undefined
  path: PathId | undefined
  /** From the tracer. Absent while the scenario cannot be traced. */
  rays: TracedRays | undefined
  /** The sensor that the camera looks through. */
  viewpoint: MountedSensor | undefined
  /** Where a click would put a new platform. */
  placing: Vec3 | undefined
}

export type Layer = {
  id: string
  /** With a label, it has a switch in the Layers menu and a command. Without, it is always drawn. */
  label?: string
  /** Off until it is switched on. */
  hidden?: boolean
  /** Stores of its own that `draw` reads: a change in one redraws the scene. */
  watch?: readonly { subscribe(listener: () => void): () => void }[]
  /** Runs for every picture, camera moves included, so keep slow work in a cache. */
  draw(sketch: Sketch, situation: Situation): void
}

export function formatAngle(degrees: number): string {
  return `${fixed(degrees, 1)}°`
}

/** How much of a shape shows under z = 0: none if there is a surface, and a trace in free space. */
export function undergroundShare({ scenario }: World): number {
  return hasSurface(scenario) ? 0 : 0.35
}
