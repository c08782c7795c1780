import { lazy } from 'react'
import type { Feature } from '../app'
import { SCENE_COMMANDS } from './commands'

// three.js loads while the rest of the page is already at work.
export const scene: Feature = { commands: SCENE_COMMANDS, scene: lazy(() => import('./SceneView')) }
