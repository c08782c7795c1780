// The yardstick scenario, one X-band radar sending 256 pulses into a crowd of moving targets, and its variants.
import { crowd, monostatic } from '../support/scenarios'
import { baselineScenario } from './yardsticks'

/** As a scenario file holds it. `change` edits a fresh copy. */
export function crowdOf(targets: number, change?: (scenario, radar) => void) {
  const scenario = baselineScenario(targets) ?? monostatic({ radar: { pulses: 256 }, targets: crowd(targets) })
  change?.(scenario, scenario.platforms[0].sensors[0])
  return scenario
}

export function withLongPulse(scenario) {
  scenario.waveforms[0].pulseWidth = 100e-6
}

export function withSixteenChannels(_scenario, radar) {
  radar.receiveAntenna = { type: 'isotropic', array: { columns: 16 } }
}

/** Gases, fog, rain, a lossy ground, and for each target an RCS pattern of its own in steps of 10°. */
export function withAllPhysics(scenario) {
  scenario.environment = {
    atmosphere: { liquidWaterDensity: 0.05, rainRate: 4 },
    ground: { relativePermittivity: 15, conductivity: 0.005 },
  }
  const steps = (limit: number) => Array.from({ length: limit / 5 + 1 }, (_, i) => 10 * i - limit)
  const [azimuth, elevation] = [steps(180), steps(90)]
  for (const [i, platform] of scenario.platforms.entries()) {
    platform.position[2] += 30
    if (!platform.target) continue
    const rcsDbsm = elevation.map((el) =>
      azimuth.map((az) => Math.round(10 * Math.cos((Math.PI * (az + el)) / 45 + i))),
    )
    platform.target.signature = { type: 'pattern', azimuth, elevation, rcsDbsm }
  }
}
