import { expect, it } from 'vitest'
import { loneTarget, outcomeOf } from '../../support/lone-targets'

function tally(count, extra) {
  const outcomes = Array.from({ length: count }, (_, seed) => outcomeOf(loneTarget(seed, extra)))
  const clear = outcomes.filter(({ isClear }) => isClear)
  return {
    clear: clear.length,
    foundOnce: clear.filter(({ found, ghosts }) => found.length === 1 && ghosts.length === 0).length,
    withGhosts: outcomes.filter(({ ghosts }) => ghosts.length > 0).length,
  }
}

it('in 2,000 scenes, an echo 10 dB over its threshold is found once in 99.5 %, with ghosts in 0.2 % at most', () => {
  const { clear, foundOnce, withGhosts } = tally(2000)
  console.log(
    `Of ${clear} clear echoes, ${foundOnce} were found exactly once. ${withGhosts} of 2,000 scenes had a ghost.`,
  )
  expect(clear).toBeGreaterThan(1400)
  expect(foundOnce / clear).toBeGreaterThanOrEqual(0.995)
  expect(withGhosts).toBeLessThanOrEqual(4)
}, 300_000)

it('under a stagger, with a canceller or without, a clear echo is always found, with ghosts in 1.5 % at most', () => {
  const outcomes = Array.from({ length: 600 }, (_, seed) =>
    outcomeOf(
      loneTarget(seed, ({ waveform, radar, processing }, { pick }) => {
        waveform.stagger = pick([4, 5], [25, 30, 27], [25, 30, 27, 31], [63, 64, 65], [10, 11])
        if (radar.pulses > 3) processing.canceller = pick('none', 'none', 'two-pulse', 'three-pulse')
      }),
    ),
  )
  // A folded echo is rightly found at a range for each interval.
  const withGhosts = outcomes.filter(({ ghosts }) => ghosts.some(({ target }) => target === null)).length
  console.log(`Under a stagger, ${withGhosts} of 600 scenes had a ghost.`)
  expect(outcomes.filter(({ isClear, found }) => isClear && found.length === 0)).toEqual([])
  expect(withGhosts).toBeLessThanOrEqual(9)
}, 300_000)

it.each([
  [
    'changes from pulse to pulse',
    ({ target }, { pick }) => {
      target.target.fluctuation = pick('swerling2', 'swerling4')
    },
  ],
  [
    'is behind a canceller',
    ({ radar, processing }, { pick }) => {
      if (radar.pulses > 3) processing.canceller = pick('two-pulse', 'three-pulse')
    },
  ],
  [
    'is swept by a beam and its nulls',
    ({ radar, waveform }, { between, pick }) => {
      radar.antenna = { type: pick('sinc', 'gaussian'), beamwidth: [2, 20], gainDbi: 40 }
      radar.scan = { rate: (between(0, 4) * waveform.prf) / radar.pulses }
      radar.mountingAngles = [between(-5, 1), 0, 0]
    },
  ],
])('the same holds for one that %s', (_, extra) => {
  const { clear, foundOnce, withGhosts } = tally(150, extra)
  expect(clear).toBeGreaterThan(40)
  expect(foundOnce).toBe(clear)
  expect(withGhosts).toBe(0)
})
