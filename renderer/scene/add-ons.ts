// What other parts of the studio draw in the scene. main.tsx lists them, so the scene imports none.
import type { ComponentType, RefObject } from 'react'
import type { Command } from '../document'
import type { Layer } from './layers/layer'

export type SceneAddOn = {
  /** Drawn over the grid, and under all else. */
  layer: Layer
  commands?: readonly Command[]
  /** In the scene's toolbar, before the Layers menu. */
  controls?: ComponentType
  /** Over the picture. `over` is the element that takes the pointer. */
  cursor?: ComponentType<{ over: RefObject<HTMLDivElement | null> }>
}

/** Filled once, before the first render. */
export const addOns: SceneAddOn[] = []
