import { useMemo } from 'react'
import { create } from 'zustand'
import { type Processing, processingSchema } from '../../core/processing/settings'
import type { Link } from '../../core/scenario/links'
import { useDocument } from '../document'

export const DEFAULT_PROCESSING = processingSchema.parse({})

export const useSettings = create<Processing>(() => DEFAULT_PROCESSING)

/** The settings, less a channel or a beam that the link does not have. */
export function processingFor(settings: Processing, channels: number): Processing {
  const { channel = 0, beam, ...rest } = settings
  return channels > 1 && channel < channels ? settings : rest
}

export function currentProcessing(link: Link): Processing {
  return processingFor(useSettings.getState(), link.layout.channels)
}

export function useProcessing(link: Link | undefined): Processing {
  const settings = useSettings()
  const channels = link?.layout.channels ?? 1
  return useMemo(() => processingFor(settings, channels), [settings, channels])
}

useDocument.subscribe(({ opened }, before) => {
  if (opened !== before.opened) useSettings.setState(DEFAULT_PROCESSING, true)
})
