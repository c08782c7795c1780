import { describe, expect, test } from 'vitest'
import { parseScenario } from '../../../core/scenario/parse'
import { Sweep } from '../../../core/sweep/sweep'
import { fading } from '../../support/datasets'

const sweepOf = (vary, trials = 1, scenario = fading()) => new Sweep(parseScenario(scenario), { vary, trials })
const valuesOf = (sweep) => sweep.numbers().map((number) => sweep.caseAt(number).values)
const drawsOf = (text, count) => valuesOf(sweepOf([text], count)).flat()
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length

describe('values', () => {
  test.each([
    ['radar.peakPower=100,1000', [100, 1000]],
    ['radar.peakPower = 1 kW, 30 dBm', [1000, 1]],
    ['aircraft.position.0=5000:1000:8000', [5000, 6000, 7000, 8000]],
    ['aircraft.position.0=5km:2km:10km', [5000, 7000, 9000]],
    ['aircraft.position.0=3:-1:1,10', [3, 2, 1, 10]],
    ['aircraft.velocity.1=0:0.1:0.3', [0, 0.1, 0.2, 0.3]],
    ['aircraft.target.signature.rcsDbsm=-10:10:10', [-10, 0, 10]],
  ])('%s', (text, values) => {
    expect(valuesOf(sweepOf([text])).flat()).toEqual(values)
  })

  test('draws follow their distributions, within four standard errors', () => {
    const count = 4000
    const expectMean = (values, wanted, deviation) =>
      expect(Math.abs(mean(values) - wanted)).toBeLessThan((4 * deviation) / Math.sqrt(count))
    const uniform = drawsOf('aircraft.velocity.0=uniform(-10,50)', count)
    expect(uniform.every((value) => value >= -10 && value <= 50)).toBe(true)
    expectMean(uniform, 20, 60 / Math.sqrt(12))
    expectMean(drawsOf('radar.peakPower=loguniform(1,1e4)', count).map(Math.log10), 2, 4 / Math.sqrt(12))
    const normal = drawsOf('aircraft.velocity.0=normal(10,2)', count)
    expectMean(normal, 10, 2)
    const squares = normal.map((value) => (value - 10) ** 2)
    expectMean(squares, 4, 4 * Math.SQRT2)
    const pulses = drawsOf('radar.pulses=uniform(1,4)', count)
    for (const each of [1, 2, 3, 4]) {
      const hits = pulses.map((value) => Number(value === each))
      expectMean(hits, 1 / 4, Math.sqrt(3 / 16))
    }
  })

  test('two distributions are drawn apart', () => {
    const pairs = valuesOf(sweepOf(['aircraft.velocity.0=normal(0,1)', 'aircraft.velocity.1=normal(0,1)'], 4000))
    expect(Math.abs(mean(pairs.map(([x, y]) => x * y)))).toBeLessThan(4 / Math.sqrt(4000))
  })
})

describe('cases', () => {
  test('trials count fastest, then the last list, and each case has its own seed', () => {
    const sweep = sweepOf(['radar.peakPower=1,2', 'chirp.prf=4000,5000,8000'], 2)
    expect(sweep.count).toBe(12)
    expect(sweep.caseAt(9)).toMatchObject({ trial: 1, values: [2, 5000] })
    const scenario = sweep.scenarioOf(9)
    expect([scenario.platforms[0].sensors[0].peakPower, scenario.waveforms[0].prf]).toEqual([2, 5000])
    expect(new Set(sweep.numbers().map((number) => sweep.scenarioOf(number).seed)).size).toBe(12)
  })

  test("a seed follows from the scenario's seed and the case's number alone", () => {
    const { seed } = sweepOf([], 10).caseAt(3)
    expect(sweepOf(['radar.peakPower=1:1:50']).caseAt(3).seed).toBe(seed)
    expect(sweepOf([], 10, { ...fading(), seed: 1 }).caseAt(3).seed).not.toBe(seed)
    expect(sweepOf(['seed=7,8']).scenarioOf(1).seed).toBe(8)
  })

  test('an id finds its part wherever it stands, and a missing part comes with its defaults', () => {
    const turned = { ...fading(), platforms: fading().platforms.toReversed() }
    const vary = ['aircraft.position.2=300', 'environment.atmosphere.rainRate=4']
    const { platforms, environment } = sweepOf(vary, 1, turned).scenarioOf(0)
    expect(platforms.map(({ position }) => position[2])).toEqual([300, 0])
    expect(environment.atmosphere).toMatchObject({ rainRate: 4, temperature: 15 })
  })

  test('shards share out every case once, even if there are more shards than cases', () => {
    const sweep = sweepOf([], 5)
    expect([1, 2, 3].map((k) => sweep.numbers([k, 3]))).toEqual([[0, 3], [1, 4], [2]])
    expect(sweep.numbers([9, 9])).toEqual([])
  })
})

test.each([
  [['radar.peakPower'], 'wanted PATH=VALUES'],
  [['aircarft.position.0=1'], /found "aircarft".*"aircraft"/],
  [['radar.peakPowr=1'], /found "peakPowr" after "radar".*"peakPower"/],
  [['aircraft.position=1'], 'an index from 0 to 2'],
  [['aircraft.position.3=1'], 'an index from 0 to 2'],
  [['radar.waveform=1'], '"radar.waveform" is not a number'],
  [['radar.peakPower='], /^radar.peakPower: /],
  [['radar.peakPower=1 km'], /^radar.peakPower: .*km/],
  [['radar.peakPower=1:5'], 'wanted FIRST:STEP:LAST'],
  [['radar.peakPower=1:0:5'], 'found a step of 0'],
  [['radar.peakPower=5:1:1'], 'wanted one that leads from 5 to 1'],
  [['radar.peakPower=30dBm:10dBm:60dBm'], 'found a difference of "10dBm", wanted one in W'],
  [['radar.peakPower=unifrom(1,2)'], /"unifrom".*"uniform"/],
  [['radar.peakPower=uniform(2,1)'], 'LOW at most HIGH'],
  [['radar.peakPower=loguniform(0,1)'], 'LOW above 0'],
  [['radar.peakPower=normal(1)'], 'normal(MEAN,DEVIATION)'],
  [['radar.peakPower=1', 'site.sensors.radar.peakPower=2'], 'varied twice'],
  [['radar.peakPower=1:1:1e12'], 'wanted at most 1000000'],
  [['radar.peakPower=1:1:2000', 'radar.frequency=1:1:2000'], 'found 4000000 cases'],
])('%j is refused', (vary, message) => {
  expect(() => sweepOf(vary)).toThrow(message)
})
