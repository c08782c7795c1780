// The ground or rain that the picked clutter comes from, as a layer of the 3D scene.
import { interpolateInferno } from 'd3-scale-chromatic'
import { getScenario, memoLast } from '../../document'
import type { SceneAddOn } from '../../scene/add-ons'
import type { Layer } from '../../scene/layers/layer'
import { fixed, formatRange } from '../../ui'
import { frameFeed } from '../frame-feed'
import { isSameScenario } from '../same-scenario'
import { clutterName, usePickedClutter } from './clutter-pick'

/** dB under the strongest strip that the colours span. */
const SPAN = 30

/** The ends of this scale would be lost on a dark or a light ground. */
function colourAt(share: number): string {
  return interpolateInferno(0.3 + 0.5 * Math.max(share, 0))
}

const matches = memoLast(isSameScenario)

/** With no clutter picked, new results change nothing here, and a crowd need not be drawn again. */
const resultsWhilePicked = {
  subscribe: (listener: () => void) =>
    frameFeed.useState.subscribe(() => usePickedClutter.getState().spot && listener()),
}

const LAYER: Layer = {
  id: 'clutter-sources',
  watch: [resultsWhilePicked, usePickedClutter],
  draw(sketch) {
    const frame = frameFeed.useState.getState().answer
    const sources = usePickedClutter.getState().spot && frame?.clutter
    // The scene draws the open scenario, so another run's clutter would lie in the wrong places.
    if (!frame || !sources || (frame.run && !matches(frame.scenario, getScenario()))) return
    const { strips, trueRange, range, share, powerDbw } = sources
    const [strongest] = strips
    for (const { ends, powerDbw: level } of strips.toReversed()) {
      const strength = 1 + (level - strongest.powerDbw) / SPAN
      sketch.line(ends, { colour: colourAt(strength), width: 3 + 4 * Math.max(strength, 0) })
    }
    const isFolded = Math.abs(trueRange - range) > frame.info.rangeResolution
    sketch.ring(strongest.ends[0], 12, { colour: colourAt(1), width: 1.5 })
    sketch.labels.push({ at: strongest.ends[0], text: clutterName(sources), kind: 'name', gap: 14, rank: 1e6 })
    sketch.legends.push({
      title: `${clutterName(sources)}, relative dB`,
      lowest: -SPAN,
      highest: 0,
      decimals: 0,
      colourAt,
      notes: [
        `${fixed(powerDbw, 1)} dBW in that cell`,
        `${isFolded ? 'Folded from' : 'From'} ${sources.kind} at ${formatRange(trueRange)}`,
        ...(share < 0.9 ? [`The strongest ${fixed(100 * share, 0)}% of it is lit`] : []),
      ],
    })
  },
}

export const clutterOnGround: SceneAddOn = { layer: LAYER }
