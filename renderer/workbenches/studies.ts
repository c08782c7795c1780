// The workbenches' slow work, as the worker does it. Questions and answers are plain data.

import { InputError } from '../../core/errors'
import type { WindowName } from '../../core/processing/windows'
import { linksOf } from '../../core/scenario/links'
import type { Scenario, Signature, Waveform } from '../../core/schema'
import type { Grid } from '../../core/scoring/results'
import {
  type Arrivals,
  ChannelStudy,
  type Lobing,
  type LossCurves,
  type Losses,
} from '../../core/studies/channel-study'
import type { PathProfile } from '../../core/studies/path-profile'
import { PulseStudy, studiedPulse } from '../../core/studies/pulse-study'
import { rcsMap, termsOf } from '../../core/studies/signature-study'
import type { Wave } from '../../core/targets/reflector'
import type { Span } from '../../core/views/thinning'

type Zoom = { x?: Span; y?: Span }

/** Remembers the latest result, for arguments that are equal by value: each question is a new copy. */
function memoByValue<A extends unknown[], R>(compute: (...args: A) => R): (...args: A) => R {
  let last: { key: string; result: R } | undefined
  return (...args) => {
    const key = JSON.stringify(args)
    if (last?.key !== key) last = { key, result: compute(...args) }
    return last.result
  }
}

export type WaveformQuestion = {
  waveform: Waveform
  window: WindowName
  /** Hz, of the chosen echo. */
  doppler?: number
  zooms: Partial<Record<'time' | 'spectrum' | 'compressed' | 'ambiguity', Zoom>>
}

export type WaveformAnswer = Pick<PulseStudy, 'fit' | 'dopplerReach'> & {
  waveform: Waveform
  window: WindowName
  time: ReturnType<PulseStudy['time']>
  spectrum: ReturnType<PulseStudy['spectrum']>
  matched: ReturnType<PulseStudy['compressed']>
  windowed?: ReturnType<PulseStudy['compressed']>
  ambiguity: Grid
  shifted?: ReturnType<PulseStudy['shifted']>
}

const studyOf = memoByValue((waveform: Waveform) => {
  const study = new PulseStudy(waveform)
  return { study, ambiguityOf: memoByValue(study.ambiguity.bind(study)) }
})

function waveformStudy({ waveform, window, doppler, zooms }: WaveformQuestion): WaveformAnswer {
  const { study, ambiguityOf } = studyOf(waveform)
  const { x: delays, y: dopplers } = zooms.ambiguity ?? {}
  return {
    waveform,
    window,
    fit: study.fit,
    dopplerReach: study.dopplerReach,
    time: study.time(zooms.time?.x),
    spectrum: study.spectrum(zooms.spectrum?.x),
    matched: study.compressed('none', zooms.compressed?.x),
    windowed: window === 'none' ? undefined : study.compressed(window, zooms.compressed?.x),
    ambiguity: ambiguityOf(window, delays, dopplers),
    shifted: doppler === undefined ? undefined : study.shifted(window, doppler),
  }
}

export type ChannelQuestion = {
  scenario: Scenario
  link: string
  /** Null for the direct path. */
  target: string | null
  time: number
  /** m, that the whole plot of loss against range covers. */
  ranges: Span
  zooms: Partial<Record<'range' | 'frequency' | 'height' | 'pulse', Zoom>>
}

export type ChannelAnswer = Pick<ChannelStudy, 'range' | 'band'> & {
  ranges: Span
  losses: Losses
  againstRange: LossCurves
  againstFrequency: LossCurves
  lobing?: Lobing
  profiles: (PathProfile | undefined)[]
  /** Or why there are none. */
  arrivals: Arrivals | string
}

const pulseFor = memoByValue((waveform: Waveform) => studiedPulse(waveform).pulse)

function channelStudy({ scenario, link: id, target, time, ranges, zooms }: ChannelQuestion): ChannelAnswer {
  const link = linksOf(scenario).find((each) => each.id === id)
  if (!link) throw new InputError(`the scenario has no link "${id}"`)
  const study = new ChannelStudy(scenario, link, target, time)
  const arrivals = (): Arrivals | string => {
    try {
      const lines = study.arrivals(pulseFor(link.waveform), link.waveform.sampleRate, zooms.pulse?.x)
      return lines ?? 'nothing comes by the direct route: an antenna or the target has a null that way'
    } catch (error) {
      if (error instanceof InputError) return error.message
      throw error
    }
  }
  return {
    range: study.range,
    ranges,
    band: study.band,
    losses: study.losses,
    againstRange: study.againstRange(zooms.range?.x ?? ranges),
    againstFrequency: study.againstFrequency(zooms.frequency?.x),
    lobing: study.lobing(zooms.height?.x),
    profiles: study.profiles(),
    arrivals: arrivals(),
  }
}

export type SignatureQuestion = { signature: Signature; wave: Wave; elevations?: readonly [number, number]; zoom: Zoom }

/** A map for each of the signature's terms, the highest level (dBsm) on the whole of any, and whether that is all. */
export type SignatureAnswer = { type: Signature['type']; maps: Grid[]; peakDb: number; isFlat: boolean }

const wholeMaps = memoByValue((signature: Signature, wave: Wave, elevations: SignatureQuestion['elevations']) =>
  termsOf(signature).map((term) => rcsMap(signature, term, wave, { elevations })),
)

function signatureStudy({ signature, wave, elevations, zoom }: SignatureQuestion): SignatureAnswer {
  const whole = wholeMaps(signature, wave, elevations)
  const zoomed =
    (zoom.x || zoom.y) && termsOf(signature).map((term) => rcsMap(signature, term, wave, { ...zoom, elevations }))
  const peakDb = Math.max(...whole.map(({ values }) => values.reduce((a, b) => Math.max(a, b))))
  const isFlat = whole.length === 1 && whole[0].values.every((level) => level === peakDb || peakDb - level < 1e-4)
  return { type: signature.type, maps: zoomed ?? whole, peakDb, isFlat }
}

export const STUDIES = { waveform: waveformStudy, channel: channelStudy, signature: signatureStudy }

export type StudyName = keyof typeof STUDIES
export type QuestionOf<N extends StudyName> = Parameters<(typeof STUDIES)[N]>[0]
export type AnswerOf<N extends StudyName> = ReturnType<(typeof STUDIES)[N]>
