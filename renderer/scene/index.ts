import { lazy } from 'react'
import type { Feature } from '../frame'
import { addOns, type SceneAddOn } from './add-ons'
import { layerCommands, SCENE_COMMANDS } from './commands'

export function sceneWith(added: readonly SceneAddOn[]): Feature {
  addOns.push(...added)
  return {
    commands: [...SCENE_COMMANDS, ...layerCommands(), ...added.flatMap(({ commands = [] }) => commands)],
    // three.js loads while the rest of the page is already at work.
    scene: lazy(() => import('./SceneView')),
  }
}
