import { useMemo } from 'react'
import { type Link, linksOf } from '../../core/scenario/links'
import type { Scenario } from '../../core/schema'
import type { FrameInfo } from '../../core/scoring/results'
import { scanningBeamOf } from '../../core/views/scanning'
import type { RunDetail } from '../../main/api/runs'
import { nameOf, platformOf, useLink, useTraceable } from '../document'
import { useSource } from './source'

/** What the views show: a link of a stored run, or else of the open scenario. */
export type Subject = { scenario: Scenario; link: Link; run?: RunDetail }

/** The link of that id, or else the first. */
export function linkIn(run: RunDetail, id: string | undefined): Link {
  const links = linksOf(run.scenario)
  return links.find((link) => link.id === id) ?? links[0]
}

export function useRunSubject(run: RunDetail | undefined): Required<Subject> | undefined {
  const id = useLink()?.id
  return useMemo(() => run && { run, scenario: run.scenario, link: linkIn(run, id) }, [run, id])
}

/** Undefined when there is no link. */
export function useSubject(): Subject | undefined {
  const stored = useRunSubject(useSource((source) => source.run))
  const [scenario, link] = [useTraceable(), useLink()]
  return useMemo(() => stored ?? (link && { scenario, link }), [stored, scenario, link])
}

/** Tells whether a scanning beam points away from a target in the frame that `info` describes. */
export function outOfBeam({ scenario, link, info }: Subject & { info: FrameInfo }): (target: string | null) => boolean {
  const beam = scanningBeamOf(link)
  return (id) => {
    const target = beam && id !== null && platformOf(scenario, { kind: 'platform', id })
    return target ? !beam.isOn(target, info.time - link.schedule.startDelay) : false
  }
}

/** A null target is the direct path. */
export function targetName(scenario: Scenario, target: string | null): string {
  if (target === null) return 'Direct path'
  return nameOf(platformOf(scenario, { kind: 'platform', id: target }) ?? { id: target })
}
