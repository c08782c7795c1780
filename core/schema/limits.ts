/** What a scenario may ask for. Past these it is refused before anything is allocated. */
export const LIMITS = {
  fileBytes: 256 * 2 ** 20,
  platforms: 200_000,
  links: 4096,
  /** Of one link at one instant. A frame's truth is one text, and a longer one than this makes cannot be held. */
  paths: 500_000,
  frames: 10_000_000,
  pulses: 2 ** 20,
  staggerRatios: 64,
  channels: 4096,
  subbands: 1024,
  pulseSamples: 2 ** 22,
  shapedPulseSamples: 2 ** 16,
  windowSamples: 2 ** 24,
  /** I/Q of one run. */
  runBytes: 2 ** 40,
  /** I/Q that `simulate` returns in memory. */
  simulateBytes: 2 ** 31,
  /** m, along any axis. */
  distance: 1e12,
  /** That one link's antennas light in a frame. */
  clutterPatches: 2 ** 22,
  terrainSamples: 2 ** 24,
  /** m, above or below the sea. */
  terrainHeight: 30_000,
  /** Either side of time 0. */
  seconds: 1e10,
} as const

/** When the fit of a shaped pulse stops. It is here so that a worker can have it without loading the schema. */
export const DEFAULT_STOPPING_RULE = { maxIterations: 500, rmseThreshold: 0 }
