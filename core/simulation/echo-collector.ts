import type { EchoPaths } from '../kernels/echo-paths'
import { complex, multiply } from '../math/complex'
import type { FrameDraws } from './draws'
import type { PathSink, PathTracer, TracedPath } from './tracer'

/** Turns traced paths into what the echo kernels take: the terms of physics.md, equation 5. */
export class EchoCollector implements PathSink {
  /** Which of the frame's pulses is being traced. */
  pulse = 0
  private readonly samplesPerMetre: number
  private readonly carrierCyclesPerMetre: number
  private readonly cyclesPerMetre: number
  private readonly dopplerPerSpeed: number
  private readonly gain = complex(Number.NaN, Number.NaN)

  /** The pulse's samples start `lead` before it leaves, as a subband's do. */
  constructor(
    /** Where the paths go. */
    public paths: EchoPaths,
    { link, medium }: PathTracer,
    sampleRate: number,
    private readonly lead: number,
    private readonly draws: FrameDraws,
  ) {
    this.samplesPerMetre = sampleRate / link.environment.propagationSpeed
    // Delaying a subband's samples already turns it by its offset from the carrier.
    this.carrierCyclesPerMetre = link.carrier / link.environment.propagationSpeed
    this.cyclesPerMetre = 1 / medium.wavelength
    this.dopplerPerSpeed = this.cyclesPerMetre / sampleRate
  }

  take(path: TracedPath): void {
    const { lead, cyclesPerMetre } = this
    const { direction } = path.arrival
    const doppler = path.closingSpeed * this.dopplerPerSpeed
    const { target } = path
    const fades = target !== undefined && target.fluctuation !== 'none'
    this.paths.add(
      path.length * this.samplesPerMetre - lead,
      doppler,
      fades ? multiply(path.gain, this.draws.fading(target, this.pulse, this.gain), this.gain) : path.gain,
      -path.length * this.carrierCyclesPerMetre - doppler * lead,
      direction[1] * cyclesPerMetre,
      direction[2] * cyclesPerMetre,
    )
  }
}
