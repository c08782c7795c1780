/**
 * Calls each part of the library, and gives a few numbers from each. It refers to nothing outside
 * itself, so that it can be sent to a browser as text.
 */
export async function tour(library) {
  const at = (...position) => ({ position })
  const constant = { re: new Float64Array(200).fill(1), im: new Float64Array(200) }
  const levelDb = ({ re, im }, n = 199) => 20 * Math.log10(Math.hypot(re[n], im[n]))
  const waveform = { id: 'pulse', type: 'rectangular', sampleRate: 1e6, prf: 1e3, pulseWidth: 200e-6 }
  const radar = { id: 'radar', type: 'radar', frequency: 300e6, waveform: 'pulse', peakPower: 1, noise: false }
  const platforms = [
    { id: 'site', ...at(0, 0, 0), sensors: [radar] },
    { id: 'body', ...at(0, 5e3, 0), target: {} },
  ]

  const paths = library.freeSpacePath(300e6, ...platforms)
  const [{ iq }] = await library.simulate({ version: 1, waveforms: [waveform], platforms })
  const ends = [at(0, 0, 10), at(2e3, 0, 10)]
  const twoRay = () => new library.TwoRayChannel({ combineRays: false })
  const [direct] = twoRay().stepPolarized(library.radiate(constant, [0, 0]), ...ends)
  return {
    pathLossDb: paths[0].pathLossDb,
    simulatedDb: levelDb(library.deinterleave(iq), 133),
    receivedDb: levelDb(library.receivePaths(paths, { frequency: 300e6, waveform }).iq[0], 133),
    directLossDb: library.bistaticFreeSpacePath(300e6, ...ends)[0].pathLossDb,
    widebandDb: levelDb(new library.WidebandLosChannel().step([constant], ...ends)[0]),
    twoRayDb: levelDb(twoRay().step([constant], ...ends)[0]),
    polarizedDb: levelDb(library.collect([direct], [180, 0])[0]),
    targetGain: new library.BackscatterTarget({ frequency: 1e9 }).reflect([constant], [[0, 0]])[0].re[0],
    rainLossDb: library.rainLoss(10e3, 20e9, { rainRate: 1 }),
    flatRmse: library.shapeSpectrum([0, 0, 0], { re: [1, 1, 1], im: [0, 0.1, 1] }, { magnitude: 1 }).rmse,
    snrDb: library.radarSnrDb({ frequency: 1e9, range: 50e3, peakPower: 1e6, pulseWidth: 0.2e-6 }),
  }
}

const ECHO_DB = 20 * Math.log10(11.2177) - 191.9392

/** What `tour` must give, to three decimals. These are MathWorks' printed values, or follow from them. */
export const TOUR_RESULTS = {
  pathLossDb: 191.9392,
  simulatedDb: ECHO_DB,
  receivedDb: ECHO_DB,
  directLossDb: 88.0108,
  widebandDb: -88.0108,
  twoRayDb: -88.0108,
  polarizedDb: -88.0108,
  targetGain: 11.8245,
  rainLossDb: 1.3009,
  flatRmse: 0,
  snrDb: 5.5868,
}
