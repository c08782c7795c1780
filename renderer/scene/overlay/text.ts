// The type of labels, for measuring them and for the saved picture. scene.css sets the same.
import { getTheme } from '../../ui'
import type { Label } from '../draw/sketch'

export function labelFont(strong: boolean): string {
  return `${strong ? 550 : 400} 11px ${getTheme().font}`
}

let ruler: CanvasRenderingContext2D | null | undefined

function widthOf(text: string, strong: boolean): number {
  ruler ??= document.createElement('canvas').getContext('2d')
  if (!ruler) return 0
  ruler.font = labelFont(strong)
  // The page's figures are tabular, each as wide as a zero.
  return ruler.measureText(text.replace(/\d/g, '0')).width
}

/** Pixels, past which a name is cut short. */
const WIDEST = 220

export function labelWidth({ text, detail = '', kind }: Label): number {
  return Math.min(Math.max(widthOf(text, kind === 'name'), widthOf(detail, false)) + 2, WIDEST)
}
