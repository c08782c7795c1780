import { create } from 'zustand'
import { lerp } from '../../../core/math/scalar'
import { copy, distance, type Vec3 } from '../../../core/math/vector'
import type { Scenario } from '../../../core/schema'
import {
  earthIn,
  getLink,
  getLinks,
  getScenario,
  getSelection,
  getTime,
  type Item,
  platformOf,
  useDocument,
} from '../../document'
import { reachOf } from '../reach'
import {
  bodyOf,
  type MountedSensor,
  sensorAt,
  sensorOf,
  trajectoryFor,
  type World,
  waypointPlaces,
  worldAt,
} from '../world'
import { type Camera, type CameraMode, DEFAULT_CAMERA, fit, projectionOf, zoom } from './camera'
import { extentOf, openingCamera, terrainExtentOf, viewThrough, wholeExtentOf } from './framing'
import type { Projection, Size } from './projection'

/** `framed` is what the camera was last fitted to. Until it is moved, it stays fitted as the view resizes or turns. */
export const useCamera = create<{ camera: Camera; size: Size; framed?: readonly Vec3[] }>(() => ({
  camera: DEFAULT_CAMERA,
  size: { width: 800, height: 400 },
}))

export function getWorld(): World {
  return worldAt(getScenario(), getTime())
}

/** The sensor that is being looked through. */
export function getViewpoint(): MountedSensor | undefined {
  const { mode, sensor } = useCamera.getState().camera
  return mode === 'sensor' ? sensorOf(getWorld(), sensor?.id) : undefined
}

export function getProjection(): Projection {
  const { camera, size } = useCamera.getState()
  return projectionOf(camera, size, getViewpoint(), getWorld().earth)
}

export function moveCamera(move: (camera: Camera, size: Size) => Camera): void {
  useCamera.setState(({ camera, size }) => ({ camera: move(camera, size), framed: undefined }))
}

function show(camera: Camera, framed = useCamera.getState().framed): void {
  useCamera.setState(({ size }) => ({ camera: framed ? fit(camera, size, framed) : camera, framed }))
}

export function resizeView(size: Size): void {
  useCamera.setState({ size })
  show(useCamera.getState().camera)
}

function frame(points: readonly Vec3[]): void {
  const { camera } = useCamera.getState()
  show({ ...camera, mode: camera.mode === 'sensor' ? 'orbit' : camera.mode }, points)
}

/** Exaggerated beams tower over all else, and are left out. */
function platformsAndBeams(): Vec3[] {
  return wholeExtentOf(getWorld(), getLinks(), useCamera.getState().camera.exaggeration > 1 ? [] : undefined)
}

export function frameAll(): void {
  frame([...platformsAndBeams(), ...terrainExtentOf(getWorld())])
}

/** With no platform selected, frames everything. */
export function frameSelection(): void {
  const world = getWorld()
  const bodies = getSelection().flatMap((item) => bodyOf(world, item) ?? [])
  if (bodies.length === 0) frameAll()
  else frame(extentOf(world, bodies))
}

/** The selected sensor, one on the selected platform, or the chosen link's transmitter. */
export function sensorInHand(): MountedSensor | undefined {
  const world = getWorld()
  const item = getSelection().at(-1)
  const carried = bodyOf(world, item)?.platform.sensors[0]
  return sensorAt(world, item) ?? sensorOf(world, (carried ?? getLink()?.transmitter.sensor)?.id) ?? world.sensors[0]
}

/** Asking for the side camera again turns it to the other side. */
export function setCameraMode(mode: CameraMode): void {
  const { camera } = useCamera.getState()
  const through = mode === 'sensor' ? sensorInHand() : undefined
  const turns = mode === 'side' && camera.mode === 'side'
  const sideAzimuth = turns === (camera.sideAzimuth === 90) ? 180 : 90
  show({ ...camera, mode, sideAzimuth, sensor: through && viewThrough(through) })
}

/** The ground stays where it is on the screen, unless a platform would then leave the view. */
export function setExaggeration(exaggeration: number): void {
  const inView = (): number => {
    const view = getProjection()
    return getWorld().bodies.filter(({ position }) => view.pixelOf(position, -EDGE)).length
  }
  const before = inView()
  moveCamera((camera) => {
    const [x, y, z] = camera.focus
    return {
      ...camera,
      exaggeration,
      focus: [x, y, lerp(getWorld().earth.heightAt(x, y), z, camera.exaggeration / exaggeration)],
    }
  })
  if (inView() < before) frame(platformsAndBeams())
}

/** Which of the scenarios opened the camera was set for. */
let aimedAt: number | undefined

function open(): void {
  aimedAt = useDocument.getState().opened
  const world = getWorld()
  show(openingCamera(world), wholeExtentOf(world, getLinks()))
}

/** Of the camera's distance. A first platform whose beam is shorter than this is a speck, with no room to place targets. */
const SPECK = 0.1
/** Pixels. Nearer to the view's edge, a platform is cut off or lies under the controls. */
const EDGE = 30

/** Brings platforms that were just added into view, however they came. */
function showAdded(before: Scenario): void {
  const world = getWorld()
  const known = new Set(before.platforms.map(({ id }) => id))
  const added = world.bodies.filter(({ platform }) => !known.has(platform.id))
  const { camera } = useCamera.getState()
  if (camera.mode === 'sensor') return
  const view = getProjection()
  const isSpeck =
    known.size === 0 &&
    world.sensors.some((each) => reachOf(world.scenario, getLinks(), each) < SPECK * camera.distance)
  if (isSpeck || !added.some(({ position }) => view.pixelOf(position, -EDGE))) frame(platformsAndBeams())
}

/** Where the item is in `scenario`, at the clock's time. */
function placeOf(scenario: Scenario, item: Item): Vec3 | undefined {
  const platform = platformOf(scenario, item)
  const earth = earthIn(scenario)
  if (item.kind === 'waypoint') return platform && waypointPlaces(platform, earth)[item.index]
  return platform && copy(trajectoryFor(platform, earth).at(getTime()).position)
}

/** Each step draws the camera back by this much. A hundred span more than any scene. */
const STEP_BACK = 1.25
const MOST_STEPS_BACK = 100

/** If an edit has moved the selected thing out of sight, draws back until it shows, so that what was in view stays. */
function keepInSight(before: Scenario): void {
  const item = getSelection().at(-1)
  const [from, to] = item ? [before, getScenario()].map((scenario) => placeOf(scenario, item)) : []
  if (!from || !to || distance(from, to) === 0 || getProjection().pixelOf(to, -EDGE)) return
  if (useCamera.getState().framed) frame(platformsAndBeams())
  for (let step = 0; step < MOST_STEPS_BACK && !getProjection().pixelOf(to, -EDGE); step++)
    moveCamera((camera) => zoom(camera, STEP_BACK))
}

/** Whether there is now terrain, where there was none or it lay elsewhere. */
function gainsTerrain(before: Scenario): boolean {
  const [old, now] = [before, getScenario()].map((scenario) => earthIn(scenario).terrain)
  return now !== undefined && (['west', 'south', 'east', 'north'] as const).some((edge) => now[edge] !== old?.[edge])
}

/** Frames each scenario once, when it is first seen. Returns the way to stop. */
export function followDocument(): () => void {
  if (aimedAt !== useDocument.getState().opened) open()
  return useDocument.subscribe(({ opened, scenario, gesture }, before) => {
    if (opened !== before.opened) open()
    else if (gainsTerrain(before.scenario)) frameAll()
    else if (scenario.platforms.length > before.scenario.platforms.length) showAdded(before.scenario)
    else if (scenario === before.scenario || gesture) return
    else if (useCamera.getState().camera.mode !== 'sensor') keepInSight(before.scenario)
    else if (!getViewpoint()) setCameraMode('orbit')
  })
}
