import { expect, it } from 'vitest'
import { generatePulse } from '../../../core'
import { linksOf } from '../../../core/scenario/links'
import { parseScenario } from '../../../core/scenario/parse'
import { pathsAt } from '../../../core/simulation/path-record'
import { ChannelStudy } from '../../../core/studies/channel-study'
import { rendered } from '../../support/processing'
import { bistatic, monostatic, target } from '../../support/scenarios'

const C = 299_792_458
const MIRROR = { ground: { reflectionCoefficient: [-1, 0] } }

function study(input, id, time = 0) {
  const scenario = parseScenario(input)
  return new ChannelStudy(scenario, linksOf(scenario)[0], id, time)
}

it('splits the loss as the ITU-R does, against range and against frequency', () => {
  const environment = { atmosphere: { rainRate: 10 } }
  const channel = study(monostatic({ environment, targets: [target('a', [5000, 0, 0])] }), 'a')
  const { x, total, spreading, gas, fog, rain } = channel.againstRange([0, 20_000])
  for (const [i, range] of x.entries()) {
    expect(spreading[i]).toBeCloseTo(40 * Math.log10((4 * Math.PI * range * 10e9) / C), 9)
    // dB/km at 10 GHz: the validation example of P.676-13, and table 5 of P.838-3 for vertical polarization.
    expect(gas[i] / (range / 500)).toBeCloseTo(0.008224417 + 0.005974125, 8)
    expect(rain[i] / (range / 500)).toBeCloseTo(0.01129 * 10 ** 1.2156, 3)
    expect(total[i]).toBeCloseTo(spreading[i] + gas[i] + fog[i] + rain[i], 9)
  }
  const band = channel.againstFrequency([22e9, 60e9])
  expect([band.gas[0] / 10, band.gas.at(-1) / 10]).toEqual([
    expect.closeTo(0.0131302 + 0.174207, 5),
    expect.closeTo(14.623475 + 0.154842, 5),
  ])
})

it.each(['jet', null])('agrees with the path table for %s on a bistatic link', (id) => {
  const input = bistatic({ environment: { atmosphere: { rainRate: 20, rainModel: 'p530', liquidWaterDensity: 0.5 } } })
  const path = pathsAt(parseScenario(input), 7).find((each) => each.target === id)
  const { losses, range } = study(input, id, 7)
  expect(range).toBeCloseTo(path.pathLength / (id ? 2 : 1), 6)
  for (const [term, name] of [
    ['spreading', 'pathLossDb'],
    ['gas', 'gasLossDb'],
    ['fog', 'fogLossDb'],
    ['rain', 'rainLossDb'],
  ]) {
    expect(losses[term]).toBeCloseTo(path[name], 9)
  }
})

it('has lobes of 16·sin⁴ for an echo, and 4·sin² one way', () => {
  const echo = monostatic({ environment: MIRROR, targets: [target('a', [10_000, 0, 45])] })
  echo.platforms[0].position = [0, 0, 5]
  const oneWay = bistatic({ environment: MIRROR })
  oneWay.platforms[0].position[2] = 20
  for (const [{ actual, groundAlone }, [mast, range, carrier], legs] of [
    [study(echo, 'a').lobing(), [5, 10_000, 10e9], 2],
    [study(oneWay, null).lobing(), [20, 8000, 3e9], 1],
  ]) {
    for (const [i, height] of actual.x.entries()) {
      const extra = Math.hypot(range, height + mast) - Math.hypot(range, height - mast)
      const lobe = Math.abs(Math.sin((Math.PI * extra * carrier) / C)) ** legs
      for (const { y } of [actual, groundAlone])
        expect(Math.abs(10 ** (y[i] / 20) / 2 ** legs - lobe)).toBeLessThan(1e-3)
    }
  }
  expect(study(monostatic(), 'aircraft').lobing()).toBeUndefined()
})

it('a beam that keeps off the ground has no lobes, though the ground alone would make them', () => {
  const radar = { antenna: { type: 'gaussian', beamwidth: [3, 3] }, mountingAngles: [0, -10, 0] }
  const input = monostatic({ radar, environment: MIRROR, targets: [target('a', [5000, 0, 890])] })
  input.platforms[0].position = [0, 0, 10]
  const { actual, groundAlone } = study(input, 'a').lobing()
  expect(Math.max(...actual.y.map(Math.abs))).toBeLessThan(0.01)
  expect(Math.max(...groundAlone.y)).toBeCloseTo(12, 0)
})

it('the combined pulse is the one in the I/Q', () => {
  // The direct echo starts on sample 400, and the others overlap it.
  const input = monostatic({
    environment: { ground: { relativePermittivity: 15 } },
    targets: [target('a', [(400 * C) / 40e6, 0, 600])],
  })
  input.platforms[0].position = [0, 0, 600]
  const { sent, direct, combined } = study(input, 'a').arrivals(generatePulse(input.waveforms[0]), 20e6)
  const { iq } = rendered(input)
  const unit = 10 ** (pathsAt(parseScenario(input), 0)[0].receivedPowerDbw / 20)
  for (const [i, time] of combined.x.entries()) {
    const n = 400 + Math.round(time * 20e6)
    expect(combined.y[i]).toBeCloseTo(Math.hypot(iq[2 * n], iq[2 * n + 1]) / unit, 3)
    expect([sent.y[i], direct.y[i]]).toEqual(Array(2).fill(expect.closeTo(Number(n >= 400 && n < 600), 5)))
  }
})
