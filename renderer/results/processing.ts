import { useMemo } from 'react'
import { create } from 'zustand'
import { type Processing, processingSchema } from '../../core/processing/settings'
import type { Link } from '../../core/scenario/links'
import { clutterMapFault } from '../../core/views/earlier-turns'
import { useDocument } from '../document'
import type { Subject } from './subject'

export const DEFAULT_PROCESSING = processingSchema.parse({})

export const useSettings = create<Processing>(() => DEFAULT_PROCESSING)

/** The settings, less a channel or a beam that the link does not have. */
export function processingFor(settings: Processing, channels: number): Processing {
  const { channel = 0, beam, ...rest } = settings
  return channels > 1 && channel < channels ? settings : rest
}

/** Why the clutter map that is chosen cannot be used on what is shown. */
export function clutterMapFaultOf({ clutterMap }: Processing, { scenario, link, run }: Subject): string | undefined {
  if (clutterMap === undefined) return undefined
  const fault = clutterMapFault(scenario.timing, link, clutterMap)
  return fault ?? (run ? undefined : 'found the live preview, which has no earlier turns, wanted a stored run')
}

/** The same, less a clutter map that cannot be used. The views say so in a notice. */
export function processingOfSubject(settings: Processing, subject: Subject): Processing {
  const clutterMap = clutterMapFaultOf(settings, subject) ? undefined : settings.clutterMap
  return { ...processingFor(settings, subject.link.layout.channels), clutterMap }
}

export function useSubjectProcessing(subject: Subject | undefined): Processing {
  const settings = useSettings()
  return useMemo(() => (subject ? processingOfSubject(settings, subject) : settings), [settings, subject])
}

/** For the open scenario, which has no stored turns to make a clutter map from. */
export function currentProcessing(link: Link): Processing {
  return { ...processingFor(useSettings.getState(), link.layout.channels), clutterMap: undefined }
}

export function useProcessing(link: Link | undefined): Processing {
  const settings = useSettings()
  const channels = link?.layout.channels ?? 1
  return useMemo(() => processingFor(settings, channels), [settings, channels])
}

useDocument.subscribe(({ opened }, before) => {
  if (opened !== before.opened) useSettings.setState(DEFAULT_PROCESSING, true)
})
