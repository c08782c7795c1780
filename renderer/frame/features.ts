// The places in the frame that a part of the studio can fill. main.tsx lists the parts.
import type { ComponentType } from 'react'
import type { FieldPath } from '../../core/errors'
import type { Link } from '../../core/scenario/links'
import { type Command, registerCommands } from '../document'
import { SCENE_PAGE } from './view'

export type View = { id: string; label: string; component: ComponentType }

type Tab = View & {
  /** Follows the label. */
  badge?: ComponentType
  /** At the right of the bar while the tab is shown. */
  controls?: ComponentType
  /** The tab is there only while the chosen link is one that it suits. */
  suits?: (link: Link) => boolean
  /** The studio opens on it. */
  initial?: boolean
}

export type Feature = {
  commands?: readonly Command[]
  /** Fills the middle of the Scene page, above the timeline. */
  scene?: ComponentType
  /** Pages beside Scene. Each fills the window below the top bar, and is mounted only while it is shown. */
  pages?: readonly View[]
  /** Of the bottom panel. */
  tabs?: readonly Tab[]
  /** To the right of the bottom panel. */
  sidePanel?: ComponentType
  /** At the right of the top bar. */
  toolbar?: ComponentType
  /** Always mounted, for dialogs. */
  overlay?: ComponentType
  /** Under each antenna, signature, waveform, platform and environment in the inspector; `path` leads to it. */
  inspectorActions?: ComponentType<{ kind: InspectedKind; path: FieldPath }>
  /** Under a sensor's scan in the inspector; `path` leads to the scan. */
  scanActions?: ComponentType<{ path: FieldPath }>
  /** Takes dropped files that are not a scenario. */
  openFiles?: (files: File[]) => unknown
}

export type InspectedKind = 'antenna' | 'signature' | 'waveform' | 'platform' | 'environment'

export function isOffered({ suits }: Tab, link: Link | undefined): boolean {
  return !suits || (link !== undefined && suits(link))
}

const installed: Feature[] = []

/** Call once, before the first render. Pages, tabs and buttons come in this order. */
export function installFeatures(features: readonly Feature[]): void {
  installed.push(...features)
  registerCommands(features.flatMap((feature) => feature.commands ?? []))
}

/** What the features put in one place. */
export function slot<K extends keyof Feature>(key: K): NonNullable<Feature[K]>[] {
  return installed.map((feature) => feature[key]).filter((filling) => filling !== undefined)
}

export function allPages(): Omit<View, 'component'>[] {
  return [{ id: SCENE_PAGE, label: 'Scene' }, ...slot('pages').flat()]
}
