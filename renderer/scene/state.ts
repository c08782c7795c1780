import { create } from 'zustand'
import type { Vec3 } from '../../core/math/vector'
import type { Item } from '../document/items'
import type { PlacedLabel } from './draw/label-layout'
import type { Sketch } from './draw/sketch'
import type { Handle } from './tools/handles'

/** The picture that was drawn last, for the overlay to finish and the pointer to pick from. */
export const usePicture = create<{ sketch?: Sketch; labels: readonly PlacedLabel[]; handles: readonly Handle[] }>(
  () => ({ labels: [], handles: [] }),
)

/** What the pointer is over, where it would place a platform, and a few words on the drag in hand. */
export const usePointer = create<{ hovered?: Item; overRay: boolean; placing?: Vec3; note?: string }>(() => ({
  overRay: false,
}))

/** `repaint` draws at once and gives the canvas; it is there only while WebGL works. */
export const useStage = create<{
  fault?: 'unavailable' | 'lost'
  repaint?: (pixelRatio?: number) => HTMLCanvasElement
}>(() => ({}))
