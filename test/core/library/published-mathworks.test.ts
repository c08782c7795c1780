// Numbers printed in MathWorks' documentation. Each test is named after its page, and each tolerance
// is half of the last printed digit. The pages of the library's main calls are in reference-examples.
import { describe, it } from 'vitest'
import {
  antennaGainDbi,
  azElAxes,
  BackscatterTarget,
  BOLTZMANN,
  bistaticFreeSpacePath,
  freeSpaceLoss,
  noisePower,
  radarPeakPower,
  radarRange,
  radarSnrDb,
  rainLoss,
  rangeAngle,
  SPEED_OF_LIGHT,
} from '../../../core'
import { at, C, cosd, expectWithin, sind, steps, tone } from './tools'

const oneWayDoppler = (frequency, from, to) => bistaticFreeSpacePath(frequency, from, to)[0].dopplerShift
const closingAt = (speed, frequency) => oneWayDoppler(frequency, at(0), at(100, 0, 0, [-speed, 0, 0]))

describe('from copies of the pages in huggingface.co/datasets/nvidia/Nemotron-CC-Math-v1', () => {
  it('fspl', () => expectWithin(freeSpaceLoss(10e3, 10e9), 132.4478, 5e-5))

  it('rainpl', () => expectWithin(rainLoss(10e3, 20e9, { rainRate: 1 }), 1.3009, 5e-5))

  it('rangeangle, from the origin', () => {
    const { range, angles } = rangeAngle([1000, 2000, 50])
    expectWithin(range, 2236.6, 0.05)
    expectWithin(angles, [63.4349, 1.281], 5e-5)
  })

  it('rangeangle, in turned axes', () => {
    const half = Math.SQRT1_2
    const { range, angles } = rangeAngle(
      [1000, 2000, 50],
      [100, 100, 10],
      [
        [half, half, 0],
        [-half, half, 0],
        [0, 0, 1],
      ],
    )
    expectWithin(range, 2102.8, 0.05)
    expectWithin(angles, [19.6538, 1.09], 5e-5)
  })

  it('azelaxes', () => {
    expectWithin(
      azElAxes([45, 45]),
      [
        [0.5, 0.5, 0.7071],
        [-0.7071, 0.7071, 0],
        [-0.5, -0.5, 0.7071],
      ],
      5e-5,
    )
  })

  it('phased.CosineAntennaElement', () => {
    const [gainDbi] = antennaGainDbi([30, 5], { antenna: { type: 'cosine', gainDbi: 0 } })
    expectWithin(10 ** (gainDbi / 20), 0.8013, 5e-5)
  })
})

describe('from mathworks.com/help/phased', () => {
  it('ref/radialspeed', () => {
    // At a wavelength of 1 m, the shift in Hz is the closing speed in m/s.
    expectWithin(oneWayDoppler(C, at(1, 1), at(20, 20, 0, [10, 10, 0])), -14.1421, 5e-5)
  })

  it('ref/speed2dop', () => expectWithin(closingAt(35.76, 24.15e9), 2880.7, 0.05))

  it('ref/dop2speed', () => expectWithin(2880 / closingAt(1, 24.15e9), 35.7516, 5e-5))

  it('ug/doppler-shift-and-pulse-doppler-processing', () => expectWithin(closingAt(23, 1e9), 76.7197, 5e-5))

  it('ug/radar-target', () => {
    expectWithin(new BackscatterTarget({ frequency: 1e9 }).reflect([tone(1)], [[0, 0]])[0].re[0], 11.8245, 5e-5)
  })

  it('ref/noisepow', () => expectWithin(noisePower(10e3, 1, 300), 5.2144e-17, 5e-22))

  it('ref/systemp', () => expectWithin(noisePower(1, 5, 300) / BOLTZMANN, 948.6833, 5e-5))

  it('ref/physconst', () => {
    expectWithin(10 * Math.log10(noisePower(1) / 2), -206.9855, 5e-5)
    expectWithin(SPEED_OF_LIGHT / 1e9, 0.2998, 5e-5)
  })
})

describe('from mathworks.com/help/radar/ref', () => {
  it('brcssignature.value', () => {
    const signature = {
      type: 'bistatic',
      transmitAzimuth: [0],
      receiveAzimuth: steps(-180, 40, 180),
      elevationPairs: [[0, 0]],
      rcsDbsm: [[[-0.8637, 0.0774, -1.2141, -1.1135, -0.0068, 1.5326, -0.7697, 0.3714, -0.2256, 1.1174]]],
    }
    const [, echo] = bistaticFreeSpacePath(C, at(100), at(100 * cosd(30), 100 * sind(30)), { ...at(0), signature })
    expectWithin(10 * Math.log10(echo.reflectionCoefficient ** 2 / (4 * Math.PI)), 1.5326, 5e-5)
  })

  const options = { frequency: 10e9, pulseWidth: 1e-6, rcs: 0.5, systemTemperature: 300, lossDb: 3 }

  it('radareqsnr', () => {
    const peakPower = 1e6
    expectWithin(radarSnrDb({ frequency: 1e9, range: 50e3, peakPower, pulseWidth: 0.2e-6 }), 5.5868, 5e-5)
    expectWithin(radarSnrDb({ ...options, range: 100e3, peakPower, gainDbi: 40 }), 14.3778, 5e-5)
    const bistatic = { frequency: 10e9, range: [50e3, 75e3], peakPower, pulseWidth: 1e-6, gainDbi: [40, 20] }
    expectWithin(radarSnrDb(bistatic), 9.0547, 5e-5)
  })

  it('radareqpow', () => {
    expectWithin(radarPeakPower({ frequency: 1e9, range: 50e3, snrDb: 6, pulseWidth: 1e-6 }), 219_960, 5)
    expectWithin(radarPeakPower({ ...options, range: 50e3, snrDb: 10, gainDbi: 30 }), 2_280_900, 50)
  })

  it('radareqrng', () => {
    const radar = { frequency: 10e9, snrDb: 6, peakPower: 1e6, pulseWidth: 10e-6 }
    expectWithin(radarRange(radar), 41_057, 0.5)
    expectWithin(radarRange({ ...radar, gainDbi: 40, rcs: 0.1, lossDb: 3 }), 194_260, 5)
  })
})
