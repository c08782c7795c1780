// The kernels, in AssemblyScript. They hold no memory of their own: every `usize` is an address in
// the FFT's heap. Complex samples are single precision, I then Q.
export { addDirect, filter } from './direct'
export { channelGains } from './gains'
export { weighFive } from './interpolate'
export { largestPart, scaledPowers, weightedSum, weightedTranspose } from './maps'
export { addNoise } from './noise'
export { addSamples } from './samples'
export { scatter } from './scatter'
export { listHeard, sortBySegment } from './segments'
export { shapeEchoes, sumEchoes } from './tabled'
