import { expect, it } from 'vitest'
import { pulseTrain } from '../../../core'
import { CancellerStudy } from '../../../core/studies/canceller-study'
import { expectWithin } from '../library/tools'

const prf = 1000
const sinSquared = (cycles) => Math.sin(Math.PI * cycles) ** 2
const powersOf = ({ y }) => Array.from(y, (level) => 10 ** (level / 10))

it('even pulses give 2·sin² and (8/3)·sin⁴ of πf/prf, blind at the PRF', () => {
  const study = new CancellerStudy({ prf })
  const [two, three] = [study.response('two-pulse'), study.response('three-pulse')]
  expectWithin(
    powersOf(two),
    Array.from(two.x, (f) => 2 * sinSquared(f / prf)),
    1e-5,
  )
  expectWithin(
    powersOf(three),
    Array.from(three.x, (f) => (8 / 3) * sinSquared(f / prf) ** 2),
    1e-5,
  )
  expect([study.firstBlind, study.deepestDip('two-pulse')]).toEqual([prf, undefined])
  expect(two.y[two.x.indexOf(prf)]).toBeLessThan(-100)
})

it('whole ratios with no common factor move the blind speed by their mean, and leave a dip near the old one', () => {
  const stagger = [25, 30, 27, 31]
  const study = new CancellerStudy({ prf, stagger })
  expectWithin(study.firstBlind, 28.25 * prf, 1e-6)
  expect(study.reach).toBeGreaterThan(study.firstBlind)
  const gainAt = (f) => stagger.reduce((sum, ratio) => sum + sinSquared((f * ratio) / 28.25 / prf), 0) / 2
  let deepest = 500
  for (let f = 500; f < 14_125; f += 0.5) if (gainAt(f) < gainAt(deepest)) deepest = f
  const { dopplerShift, gainDb } = study.deepestDip('two-pulse')
  expectWithin(dopplerShift, deepest, 0.5)
  expectWithin(gainDb, 10 * Math.log10(gainAt(deepest)), 1e-3)
})

it("the library's pulse train follows a stagger", () => {
  const { re } = pulseTrain({ type: 'rectangular', sampleRate: 1e5, prf, pulseWidth: 1e-5, stagger: [4, 6] }, 3)
  expect([re.length, ...[...re.keys()].filter((n) => re[n] === 1)]).toEqual([280, 0, 80, 200])
})
