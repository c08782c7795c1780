import { create } from 'zustand'
import type { PresetId } from './presets'

/** What a click or a drag in the scene does. */
export type Tool = { kind: 'select' | 'move' | 'rotate' | 'measure' } | { kind: 'place'; preset: PresetId }

export const DEFAULT_TOOL: Tool = { kind: 'move' }

export const useTool = create<{ tool: Tool }>(() => ({ tool: DEFAULT_TOOL }))

export function setTool(tool: Tool): void {
  useTool.setState({ tool })
}
