/** A place in the WebAssembly heap, in bytes. */
export type Address = number

/** The exports of `assembly/index.ts`, which documents each. */
export type Kernels = {
  channelGains(gains: Address, paths: Address, column: number, count: number, y: number, z: number): void
  scatter(
    responses: Address,
    responseBytes: number,
    origin: number,
    paths: Address,
    column: number,
    gains: Address,
    list: Address,
    count: number,
    filters: Address,
    bessel: Address,
    rowsPerDoppler: number,
  ): void
  addDirect(
    window: Address,
    samples: number,
    channelBytes: number,
    channels: number,
    origin: number,
    paths: Address,
    column: number,
    gains: Address,
    list: Address,
    count: number,
    filters: Address,
    pulse: Address,
    pulseLength: number,
    scratch: Address,
  ): void
  filter(to: Address, from: Address, count: number, taps: Address): void
  shapeEchoes(
    echoes: Address,
    length: number,
    records: Address,
    samples: number,
    origin: number,
    paths: Address,
    column: number,
    list: Address,
    count: number,
    table: Address,
    rowBytes: number,
    pulseLength: number,
    y: number,
    z: number,
    offsets: Address,
    pairs: number,
  ): void
  sumEchoes(
    window: Address,
    samples: number,
    channelBytes: number,
    channels: number,
    pairs: number,
    length: number,
    records: Address,
    count: number,
  ): void
  listHeard(
    heard: Address,
    starts: Address,
    extremes: Address,
    paths: Address,
    column: number,
    count: number,
    origin: number,
    span: number,
    samples: number,
  ): number
  sortBySegment(
    list: Address,
    ends: Address,
    dopplers: Address,
    segments: number,
    heard: Address,
    starts: Address,
    count: number,
    paths: Address,
    column: number,
    first: number,
    hop: number,
  ): void
  weighFive(to: Address, from: Address, stride: number, count: number, ...weights: number[]): void
  addSamples(to: Address, from: Address, count: number): void
  addNoise(samples: Address, count: number, amplitude: number, keyLow: number, keyHigh: number): void
  largestPart(samples: Address, count: number): number
  weightedSum(to: Address, from: Address, strideBytes: number, weights: Address, terms: number, count: number): void
  weightedTranspose(
    to: Address,
    columnBytes: number,
    from: Address,
    rowBytes: number,
    weights: Address,
    rows: number,
    columns: number,
  ): void
  scaledPowers(to: Address, from: Address, factors: Address, scale: number, count: number): void
}
