import { lazy } from 'react'
import type { Feature } from '../app'
import { COVERAGE_COMMANDS } from '../coverage/commands'
import { SCENE_COMMANDS } from './commands'

// three.js loads while the rest of the page is already at work.
export const scene: Feature = {
  commands: [...SCENE_COMMANDS, ...COVERAGE_COMMANDS],
  scene: lazy(() => import('./SceneView')),
}
