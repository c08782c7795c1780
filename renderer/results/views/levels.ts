import { useMemo, useState } from 'react'
import { linkFigures } from '../../../core/scenario/figures'
import type { Link } from '../../../core/scenario/links'
import type { Axis, Grid, NoiseLevel } from '../../../core/scoring/results'
import { edgesOf, extent, type PlotAxis, type Span } from '../../plots'

/** dB. Scales end on multiples of the step, and show the depth below the peak where there is no noise to stop at. */
const STEP = 10
const DEPTH = 80
const LEAST_MAP_SNR = 30
/** Each point of a PPI is the strongest of many cells, which lifts noise to about this SNR. */
const PPI_FLOOR = 6
/** The ground beside a radar may be 120 dB over the noise, and a scale up to that would leave far targets unseen. */
const PPI_CEILING = 70

/** `cells` are those of the whole map. Without them, the axis spans the receive window. */
export function rangeAxis(link: Link, cells?: Axis): PlotAxis & { span: Span } {
  const window = (): Span => {
    const { nearestRange, farthestRange } = linkFigures(link)
    return [nearestRange, farthestRange]
  }
  const [low, high] = cells ? edgesOf(cells) : window()
  return {
    label: link.monostatic ? 'Range' : 'Bistatic range, half the path',
    unit: 'm',
    measure: 'range',
    span: [Math.max(low, 0), high],
  }
}

/** A span of decibels that holds `wanted`. It changes only when it must, so that a plot stands still as its data moves. */
export function useSteadySpan([low, high]: Span): Span {
  const fitted: Span = [STEP * Math.floor(low / STEP), STEP * Math.ceil(high / STEP)]
  const [held, hold] = useState(fitted)
  const fits = [low - held[0], held[1] - high].every((room) => room >= 0 && room < 2 * STEP)
  if (fits || !Number.isFinite(low + high)) return held
  hold(fitted)
  return fitted
}

export function isNoisy(noise: NoiseLevel | undefined): noise is NoiseLevel {
  return noise !== undefined && noise.source !== 'rounding'
}

/** From just under the noise, or from well under the peak, to just over the peak. */
export function useLevelSpan(peak: number, floor: number | undefined): Span {
  return useSteadySpan(floor === undefined ? [peak - DEPTH, peak + 4] : [floor - 3, Math.max(peak + 4, floor + 25)])
}

/** A map of dBW as an SNR, if there is noise to refer it to. */
export function useMapLevels(power: Grid, noiseDbw: number | undefined): { grid: Grid; value: PlotAxis } {
  const grid = useMemo(
    () => (noiseDbw === undefined ? power : { ...power, values: power.values.map((level) => level - noiseDbw) }),
    [power, noiseDbw],
  )
  const peak = useMemo(() => extent([grid.values])[1], [grid])
  const noisy = noiseDbw !== undefined
  const [, top] = useSteadySpan([0, topOf(peak, noisy)])
  return { grid, value: scaleUpTo(top, noisy) }
}

function topOf(peak: number, noisy: boolean): number {
  return noisy ? Math.max(peak - 3, LEAST_MAP_SNR) : peak
}

function scaleUpTo(top: number, noisy: boolean): PlotAxis & { span: Span } {
  return noisy
    ? { label: 'SNR', unit: 'dB', span: [0, top] }
    : { label: 'Power', unit: 'dBW', span: [top - DEPTH, top] }
}

/** The colour bar of a PPI whose highest level is `peak`: an SNR, or a power if there is no noise. */
export function ppiScaleOf(peak: number, noisy: boolean): PlotAxis & { span: Span } {
  const scale = scaleUpTo(STEP * Math.ceil(topOf(peak, noisy) / STEP), noisy)
  return noisy ? { ...scale, span: [PPI_FLOOR, Math.min(scale.span[1], PPI_CEILING)] } : scale
}

/** Range cells asked for across a map: few enough that a point target is some pixels wide. Zooming brings finer ones. */
export const MAP_WIDTH = 512
