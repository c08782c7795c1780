// Printed values of the ITU-R models, each with its source.
import { describe, it } from 'vitest'
import { fogLoss, gasLoss, rainLoss } from '../../../core'
import { gasAttenuation } from '../../../core/propagation/gas'
import { expectWithin, sind } from './tools'

function expectGas(gigahertz, air, expected, tolerances) {
  const { dry, wet } = gasAttenuation(gigahertz * 1e9, air)
  expectWithin(dry, expected[0], tolerances[0])
  expectWithin(wet, expected[1], tolerances[1])
  expectWithin(gasLoss(1000, gigahertz * 1e9, air), expected[0] + expected[1], tolerances[0] + tolerances[1])
}

/** k and α of γ = k·R^α, from the loss over a kilometre at two rates. */
function powerLaw(gigahertz, options) {
  const loss = (rainRate) => rainLoss(1000, gigahertz * 1e9, { ...options, rainRate, rainModel: 'uniform' })
  return { k: loss(1), alpha: Math.log10(loss(10) / loss(1)), loss }
}

describe('gases', () => {
  // ITU-R validation examples CG-3M3J-13-ValEx, as transcribed in github.com/inigodelportillo/ITU-Rpy,
  // test/test_data/676/ITURP676-13_gamma.csv. GHz, then dB/km by dry air and by water vapour.
  it.each([
    [1.0, 0.00538865816790655, 5.09046173249644e-5],
    [10.0, 0.00822441670270988, 0.00597412524547672],
    [22.0, 0.0131302229653917, 0.17420703333692],
    [35.0, 0.0318430338643549, 0.0696142956245662],
    [60.0, 14.6234747964861, 0.154841840636247],
    [94.0, 0.0344807230500069, 0.373648159988968],
    [183.0, 0.0127339088358709, 27.6650083141665],
  ])('P.676-13 at %d GHz', (gigahertz, dry, wet) => {
    const air = { temperature: 15, dryAirPressure: 101_325, waterVapourDensity: 7.5, gasModel: 'p676-13' }
    expectGas(gigahertz, air, [dry, wet], [1e-10 * dry, 1e-10 * wet])
  })

  // The regression values of github.com/bwinkel/pycraf, pycraf/atm/tests/test_atm.py; not the ITU's own.
  // 980 hPa of dry air and 10 hPa of vapour at 300 K.
  it.each([
    [10.0, 0.0068734000906, 0.0057314491],
    [31.622776601683793, 0.020108798019, 0.0665904646],
    [100.0, 0.026981301299, 0.3999561273],
  ])('P.676-10 at %d GHz', (gigahertz, dry, wet) => {
    const air = { temperature: 26.85, dryAirPressure: 98_000, waterVapourDensity: 2167 / 300, gasModel: 'p676-10' }
    expectGas(gigahertz, air, [dry, wet], [dry < 0.01 ? 5e-14 : 5e-13, 5e-11])
  })
})

describe('rain', () => {
  // The same validation examples, in test/test_data/838/ITURP838-3_rain_specific_attenuation.csv.
  it.each([
    [14.25, 31.07699124, 0.0, 26.48052, 0.03975488, 1.12418043, 1.58130839],
    [29.0, 31.07699124, 0.0, 26.48052, 0.22106804, 0.95320005, 5.02180189],
    [14.25, 52.67898486, 0.0, 78.2994993, 0.04053522, 1.10944215, 5.11503463],
    [14.25, 85.80459566, 90.0, 99.13558978, 0.04133039, 1.09499629, 6.34064598],
    [29.0, 20.14335809, 90.0, 42.91007183, 0.21298877, 0.92265917, 6.83364556],
  ])('P.838-3 at %d GHz and %d° of elevation', (gigahertz, elevation, tilt, rate, ...expected) => {
    const { k, alpha, loss } = powerLaw(gigahertz, { elevation, tilt })
    expectWithin([k, alpha, loss(rate)], expected, 5e-9)
  })

  // ITU-R P.838-3, Table 5, from public transcriptions. The last column is half of k's last digit.
  it.each([
    [1.0, 2.59e-5, 0.9691, 3.08e-5, 0.8592, 5e-8],
    [4.0, 0.0001071, 1.6009, 0.0002461, 1.2476, 5e-8],
    [6.0, 0.0007056, 1.59, 0.0004878, 1.5728, 5e-8],
    [10.0, 0.01217, 1.2571, 0.01129, 1.2156, 5e-6],
    [20.0, 0.09164, 1.0568, 0.09611, 0.9847, 5e-6],
    [30.0, 0.2403, 0.9485, 0.2291, 0.9129, 5e-5],
    [60.0, 0.8606, 0.7656, 0.8515, 0.7486, 5e-5],
    [80.0, 1.1704, 0.7115, 1.1668, 0.7021, 5e-5],
  ])('Table 5 at %d GHz', (gigahertz, kH, alphaH, kV, alphaV, digit) => {
    const [horizontal, vertical] = [0, 90].map((tilt) => powerLaw(gigahertz, { tilt }))
    expectWithin([horizontal.k, vertical.k], [kH, kV], digit)
    expectWithin(horizontal.alpha, alphaH, 5e-5)
    // At 4 GHz the Recommendation's own formula gives 1.247549, which its table rounds up.
    expectWithin(vertical.alpha, alphaV, gigahertz === 4 ? 1e-4 : 5e-5)
  })
})

// The same validation examples, in test/test_data/840/ITURP840-8_cloud_attenuation.csv: a column of
// 1.26328615 kg/m² at 0 °C, crossed at 31.07699124°. That is 1 km of cloud at as many g/m³.
it.each([
  [14.25, 0.45516982],
  [29, 1.77246907],
])('cloud: P.840 at %d GHz', (gigahertz, expected) => {
  const loss = fogLoss(1000 / sind(31.07699124), gigahertz * 1e9, { temperature: 0, liquidWaterDensity: 1.26328615 })
  expectWithin(loss, expected, 2e-8)
})
