import { expect, test } from 'vitest'
import { linksOf } from '../../../core/scenario/links'
import { parseScenario } from '../../../core/scenario/parse'
import { foldedPlaceOf } from '../../../core/simulation/folding'
import { formatSi } from '../../../core/text/si'
import { oddScenario } from '../../support/odd-scenarios'
import { linesOf, sceneOf } from '../../support/warnings'

const C = 299_792_458

test('odd scenarios get sentences with real figures in them', () => {
  const lines = Array.from({ length: 60 }, (_, seed) => linesOf(parseScenario(oddScenario(seed, 0).scenario))).flat()
  expect(lines.length).toBeGreaterThan(100)
  expect(lines.filter((line) => /NaN|Infinity|undefined| -[\d.]+ dB /.test(line))).toEqual([])
})

test('an echo is said to fold wherever the truth folds it, and to the same range', () => {
  const choices = {
    pulses: [1, 2, 8],
    fillPulses: [0, 2],
    stagger: [undefined, [4, 6, 5]],
    duration: [50e-6, 160e-6, 700e-6],
  }
  let folded = 0
  for (let i = 0; i < 36 * 7; i++) {
    let rest = i
    const [pulses, fillPulses, stagger, duration] = Object.values(choices).map((values) => {
      const value = values[rest % values.length]
      rest = Math.floor(rest / values.length)
      return value
    })
    const delay = (37 + 97 * rest) * 1e-6
    const scenario = sceneOf({
      radar: { pulses, fillPulses, window: { duration } },
      waveform: { stagger },
      target: { position: [(C * delay) / 2, 0, 0] },
    })
    const [link] = linksOf(scenario)
    const { foldedDelay } = foldedPlaceOf(link, 0, { delay, dopplerShift: 0 })
    const said = linesOf(scenario).find((line) => /is as far as/.test(line))
    const context = JSON.stringify({ pulses, fillPulses, stagger, duration, delay, foldedDelay })
    if (Math.abs(foldedDelay - delay) > 1e-12) {
      folded++
      expect(said?.split('folds')[1], context).toContain(formatSi((C * foldedDelay) / 2, 'm', 3))
    } else if (fillPulses === 0 && !stagger) expect(said, context).toBeUndefined()
  }
  expect(folded).toBeGreaterThan(100)
})
