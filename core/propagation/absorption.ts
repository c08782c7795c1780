import type { Ray } from '../geometry/ray'
import type { Atmosphere } from '../schema'
import { fogAttenuation } from './fog'
import { gasAttenuation } from './gas'
import { Rain } from './rain'

/** A uniform atmosphere at one frequency. The spectral lines are summed once, here. Losses are dB. */
export class Absorption {
  private readonly gasPerMetre: number
  private readonly fogPerMetre: number
  private readonly rain: Rain

  /** `tilt` is the polarization's, in degrees from horizontal. */
  constructor(atmosphere: Atmosphere, frequency: number, tilt: number) {
    const { dry, wet } = gasAttenuation(frequency, atmosphere)
    this.gasPerMetre = (dry + wet) / 1000
    this.fogPerMetre = fogAttenuation(frequency, atmosphere) / 1000
    this.rain = new Rain(frequency, { ...atmosphere, tilt })
  }

  gasLoss(ray: Ray): number {
    return this.gasPerMetre * ray.length
  }

  fogLoss(ray: Ray): number {
    return this.fogPerMetre * ray.length
  }

  rainLoss(ray: Ray): number {
    return this.rain.loss(ray.length, 1 - ray.departure[2] * ray.departure[2])
  }

  loss(ray: Ray): number {
    return this.gasLoss(ray) + this.fogLoss(ray) + this.rainLoss(ray)
  }
}
