import { Focus, ImageDown, Magnet, MapPinPlus, Maximize, ZoomIn, ZoomOut } from 'lucide-react'
import type { Platform } from '../../core/scenario/schema'
import { usePreferences } from '../api/preferences'
import { SCENE_PAGE, showPage, useView } from '../app'
import {
  type Command,
  DEFAULT_TOOL,
  draftOf,
  edit,
  getScenario,
  getSelection,
  nameOf,
  platformOf,
  setTool,
  spanOf,
} from '../document'
import { zoom } from './camera/camera'
import {
  frameAll,
  frameSelection,
  getProjection,
  moveCamera,
  sensorInHand,
  setCameraMode,
  useCamera,
} from './camera/store'
import { LAYERS } from './layers'
import { gridOf } from './layers/grid'
import { savePicture } from './overlay/save-picture'
import { isShown, isSnapping, toggleLayer, toggleSnapping } from './settings'
import { useStage } from './state'
import { newWaypoint, startRoute } from './tools/edits'

export const CAMERAS = [
  { mode: 'orbit', name: 'Orbit', label: 'Orbit the scene' },
  { mode: 'top', name: 'Top', label: 'Look from the top' },
  { mode: 'side', name: 'Side', label: 'Look from the side, north then west' },
  { mode: 'sensor', name: 'Sensor', label: 'Look through the sensor' },
] as const

const ZOOM_STEP = 1.5

/** A command that needs the view to be on screen and working. */
function ofView(command: Omit<Command, 'group'>): Command {
  const { enabled = () => true, watch = [] } = command
  return {
    ...command,
    group: 'View',
    enabled: () => useView.getState().page === SCENE_PAGE && useStage.getState().repaint !== undefined && enabled(),
    watch: [useView, useStage, ...watch],
  }
}

export const LAYER_COMMANDS = LAYERS.flatMap((layer): Command[] =>
  layer.label
    ? [
        {
          id: `layer.${layer.id}`,
          label: layer.label,
          group: 'View',
          checked: () => isShown(layer),
          watch: [usePreferences],
          run: () => toggleLayer(layer),
        },
      ]
    : [],
)

function selectedPlatform(): Platform | undefined {
  const item = getSelection().at(-1)
  return item && platformOf(getScenario(), item)
}

/** After the selected waypoint, or at the end. A platform with none gets a route that covers the run. */
function addWaypoint(): void {
  const item = getSelection().at(-1)
  const platform = selectedPlatform()
  if (!platform) return
  const { id, waypoints } = platform
  const index = item?.kind === 'waypoint' ? item.index + 1 : (waypoints?.length ?? 1)
  const [first, last] = spanOf(getScenario())
  const add = (draft: Platform): void => {
    if (waypoints) draft.waypoints = waypoints.toSpliced(index, 0, newWaypoint(platform, index))
    // The last frame's pulses leave after its start.
    else startRoute(draft, platform, first, Math.floor(last) + 1, 2 * gridOf(getProjection()).step)
  }
  edit(`Add a waypoint to ${nameOf(platform)}`, (draft) => add(draftOf(draft, { kind: 'platform', id })), [
    { kind: 'waypoint', id, index },
  ])
  showPage(SCENE_PAGE)
  setTool(DEFAULT_TOOL)
}

export const SCENE_COMMANDS: Command[] = [
  ...CAMERAS.map(({ mode, label }, i) =>
    ofView({
      id: `camera.${mode}`,
      label,
      shortcut: String(i + 1),
      enabled: () => mode !== 'sensor' || sensorInHand() !== undefined,
      checked: () => useCamera.getState().camera.mode === mode,
      watch: [useCamera],
      run: () => setCameraMode(mode),
    }),
  ),
  ofView({ id: 'camera.frame', label: 'Frame the selection', icon: Focus, shortcut: 'F', run: frameSelection }),
  ofView({ id: 'camera.frame-all', label: 'Frame everything', icon: Maximize, shortcut: '0', run: frameAll }),
  ofView({
    id: 'camera.zoom-in',
    label: 'Zoom in',
    icon: ZoomIn,
    shortcut: '=',
    run: () => moveCamera((camera) => zoom(camera, 1 / ZOOM_STEP)),
  }),
  ofView({
    id: 'camera.zoom-out',
    label: 'Zoom out',
    icon: ZoomOut,
    shortcut: '-',
    run: () => moveCamera((camera) => zoom(camera, ZOOM_STEP)),
  }),
  ...LAYER_COMMANDS,
  ofView({ id: 'scene.save-png', label: 'Save the scene as PNG', icon: ImageDown, run: savePicture }),
  {
    id: 'scene.snap',
    label: 'Snap to the grid and to 5°',
    group: 'Tools',
    icon: Magnet,
    shortcut: 'S',
    checked: isSnapping,
    watch: [usePreferences],
    run: toggleSnapping,
  },
  {
    id: 'scene.add-waypoint',
    label: 'Add a waypoint',
    group: 'Add',
    icon: MapPinPlus,
    shortcut: 'P',
    enabled: () => selectedPlatform() !== undefined,
    run: addWaypoint,
  },
]
