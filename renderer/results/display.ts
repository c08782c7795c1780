// How the views are set. It outlasts a change of tab, and all views with a range axis share its zoom.
import { create } from 'zustand'
import { getLink, subscribeToDocument, useDocument } from '../document'
import type { Span, Zoom } from '../plots'

type Quantity = 'range' | 'doppler' | 'level' | 'angle' | 'time' | 'delay' | 'amplitude' | 'frequency' | 'density'

const useSpans = create<Partial<Record<Quantity, Span>>>(() => ({}))

export const useDisplay = create(() => ({
  dopplerUnit: 'Hz' as 'Hz' | 'm/s',
  /** Behind a canceller: the map as it leaves it, or with the noise levelled again. */
  notch: 'notched' as 'notched' | 'levelled',
  domain: 'time' as 'time' | 'spectrum',
  /** From 0. */
  pulse: 0,
}))

function scaled(span: Span | undefined, factor: number): Span | undefined {
  return span && [span[0] * factor, span[1] * factor]
}

/** A plot's `zoom` and `onZoom`. `yScale` takes the kept span to the unit that is shown. */
export function useZoom(x: Quantity, y: Quantity, yScale = 1): { zoom: Zoom; onZoom: (zoom: Zoom) => void } {
  const spans = useSpans()
  return {
    zoom: { x: spans[x], y: scaled(spans[y], yScale) },
    onZoom: (zoom) => useSpans.setState({ [x]: zoom.x, [y]: scaled(zoom.y, 1 / yScale) }),
  }
}

export function setSpan(quantity: Quantity, span: Span): void {
  useSpans.setState({ [quantity]: span })
}

export function useSpan(quantity: Quantity): Span | undefined {
  return useSpans((spans) => spans[quantity])
}

let zoomedOn = ''

subscribeToDocument(() => {
  const shown = `${useDocument.getState().opened} ${getLink()?.id}`
  if (shown !== zoomedOn) useSpans.setState({}, true)
  zoomedOn = shown
})
