// The view's switches, kept among the preferences.
import { getPreference, setPreference } from '../api/preferences'
import type { Layer } from './layers/layer'

export function isShown({ id, hidden }: Layer): boolean {
  return getPreference(`scene.layer.${id}`, !hidden)
}

export function toggleLayer(layer: Layer): void {
  setPreference(`scene.layer.${layer.id}`, !isShown(layer))
}

export function isSnapping(): boolean {
  return getPreference('scene.snap', false)
}

export function toggleSnapping(): void {
  setPreference('scene.snap', !isSnapping())
}
