// How each quantity is coloured and worded: in the scene, under the pointer and in a saved map.
import { interpolateViridis } from 'd3-scale-chromatic'
import type { MapWords } from '../../core/coverage/geotiff'
import type { Span } from '../plots/axis'
import type { Legend } from '../scene/draw/sketch'
import { fixed } from '../ui/text'
import { formatAltitude, shownUnit } from '../ui/units'
import type { Answer } from './feed'
import { opacityAt } from './picture'
import type { CoverageSettings } from './settings'

export type Look = {
  /** The values at the clear end of the colours, and at the bright end. */
  span: Span
  opacity: number
  legend: Legend
  /** The name and the text of a value under the pointer. */
  reading: (value: number) => [name: string, text: string]
  band: Omit<MapWords, 'description'>
}

/** A probability is 1 over wide areas, so its colours stop at green: this share of the colour map. */
const PROBABILITY_TOP = 0.7
/** More links than this share a colour. */
const MOST_COUNTED = 8
/** From this share of the picture, the legend says that lobes are averaged. */
export const NOTABLE_SHARE = 0.1

export function percent(probability: number, decimals = 0): string {
  return `${fixed(100 * probability, decimals)} %`
}

export function signed(value: number): string {
  return String(Number(value.toPrecision(4))).replace('-', '−')
}

/** `valueAt` takes a share of the bar's length. */
function colours(span: Span, opacity: number, valueAt: (share: number) => number): Pick<Legend, 'colourAt'> {
  return {
    colourAt(along) {
      const share = (valueAt(along) - span[0]) / (span[1] - span[0])
      const alpha = Math.round(255 * opacity * opacityAt(share))
      return interpolateViridis(share) + alpha.toString(16).padStart(2, '0')
    },
  }
}

function snrLook({ snrForHalfDb, countsClutter }: Answer, { lowestDb, highestDb }: CoverageSettings): Look {
  const name = countsClutter ? 'SCNR' : 'SNR'
  const [span, opacity] = [[lowestDb, highestDb] as const, 0.65]
  return {
    span,
    opacity,
    legend: {
      title: `Coverage: ${name}, dB`,
      lowest: lowestDb,
      highest: highestDb,
      decimals: (highestDb - lowestDb) % 2 === 0 && lowestDb % 1 === 0 ? 0 : 1,
      notes: snrForHalfDb === undefined ? [] : [`Pd is 50 % at ${fixed(snrForHalfDb, 1)} dB`],
      ...colours(span, opacity, (share) => lowestDb + share * (highestDb - lowestDb)),
    },
    reading: (value) => [name, Number.isFinite(value) ? `${fixed(value, 1)} dB` : 'No echo'],
    band: { name: countsClutter ? 'Ratio of signal to clutter and noise' : 'Signal-to-noise ratio', unit: 'dB' },
  }
}

function probabilityLook(): Look {
  const [span, opacity] = [[0, 1 / PROBABILITY_TOP] as const, 0.45]
  return {
    span,
    opacity,
    legend: { title: 'Coverage: Pd, %', lowest: 0, highest: 100, decimals: 0, ...colours(span, opacity, Number) },
    reading: (value) => ['Pd', percent(value, 1)],
    band: { name: 'Probability of detection', unit: '1' },
  }
}

/** Brightest where the sight reaches lowest. */
function lowestLook({ layout }: Answer): Look {
  const { ceiling, aboveGround } = layout
  const [span, opacity] = [[ceiling, 0] as const, 0.55]
  const { unit, size } = shownUnit('altitude')
  return {
    span,
    opacity,
    legend: {
      title: `Coverage: lowest in sight, ${unit}`,
      lowest: 0,
      highest: ceiling / size,
      decimals: ceiling / size < 50 ? 1 : 0,
      ...colours(span, opacity, (share) => share * ceiling),
    },
    reading: (value) => [
      'In sight from',
      Number.isFinite(value) ? formatAltitude(Number(value.toFixed(1))) : 'Nowhere',
    ],
    band: { name: `Lowest height in line of sight, above the ${aboveGround ? 'ground' : 'sea'}`, unit: 'm' },
  }
}

function countLook({ layout }: Answer): Look {
  const most = Math.min(layout.links.length, MOST_COUNTED)
  const [span, opacity] = [[0, most] as const, 0.6]
  // The figure at the bar's middle is then a whole number.
  const least = most % 2
  return {
    span,
    opacity,
    legend: {
      title: 'Coverage: links that detect',
      lowest: least,
      highest: most,
      decimals: 0,
      notes: [`Each with a Pd of 50 % or more`],
      ...colours(span, opacity, (share) => Math.round(least + share * (most - least))),
    },
    reading: (value) => ['Detected by', `${value} of ${layout.links.length}`],
    band: { name: 'Links that detect with a probability of 50 % or more', unit: '1' },
  }
}

const LOOKS = { snr: snrLook, probability: probabilityLook, lowest: lowestLook, count: countLook }

/** Its legend's notes start with what was asked for. */
export function lookOf(answer: Answer, settings: CoverageSettings): Look {
  const look = LOOKS[answer.layout.quantity](answer, settings)
  return { ...look, legend: { ...look.legend, notes: [...answer.caption, ...(look.legend.notes ?? [])] } }
}
