import { Focus, ImageDown, Magnet, Maximize, ZoomIn, ZoomOut } from 'lucide-react'

import { usePreferences } from '../api/preferences'
import type { Command } from '../document'
import { isSceneShown, useView } from '../frame'
import { zoom } from './camera/camera'
import {
  frameAll,
  frameSelection,
  moveCamera,
  sensorInHand,
  setCameraMode,
  setExaggeration,
  useCamera,
} from './camera/store'
import { allLayers } from './layers'

import { savePicture } from './overlay/save-picture'
import { isShown, isSnapping, toggleLayer, toggleSnapping } from './settings'
import { useStage } from './state'

export const CAMERAS = [
  { mode: 'orbit', name: 'Orbit', label: 'Orbit the scene' },
  { mode: 'top', name: 'Top', label: 'Look from the top' },
  { mode: 'side', name: 'Side', label: 'Look from the side, north then west' },
  { mode: 'sensor', name: 'Sensor', label: 'Look through the sensor' },
] as const

export const EXAGGERATIONS = [1, 2, 5, 10, 20]

const ZOOM_STEP = 1.5

/** A command that needs the view to be on screen and working. */
function ofView(command: Omit<Command, 'group'>): Command {
  const { enabled = () => true, watch = [] } = command
  return {
    ...command,
    group: 'View',
    enabled: () => isSceneShown() && useStage.getState().repaint !== undefined && enabled(),
    watch: [useView, useStage, ...watch],
  }
}

export function layerCommands(): Command[] {
  return allLayers().flatMap((layer): Command[] =>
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
  ...EXAGGERATIONS.map((times) =>
    ofView({
      id: `heights.${times}`,
      label: times === 1 ? 'Heights to scale' : `Exaggerate heights ${times} times`,
      checked: () => useCamera.getState().camera.exaggeration === times,
      watch: [useCamera],
      run: () => setExaggeration(times),
    }),
  ),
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
]
