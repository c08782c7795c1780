import type { ComponentType } from 'react'
import { create } from 'zustand'

export const SCENE_PAGE = 'scene'

export type DialogComponent = ComponentType<{ onClose: () => void }>

/** The ids of the page and the bottom tab that are shown, the dialog that is open, and whether the bottom panel is enlarged. */
export const useView = create<{ page: string; tab?: string; dialog?: DialogComponent; enlarged?: boolean }>(() => ({
  page: SCENE_PAGE,
}))

export function showPage(page: string): void {
  useView.setState({ page })
}

export function showTab(tab: string): void {
  useView.setState({ page: SCENE_PAGE, tab })
}

export function showDialog(dialog: DialogComponent | undefined): void {
  useView.setState({ dialog })
}

export function isSceneShown(): boolean {
  return useView.getState().page === SCENE_PAGE
}
