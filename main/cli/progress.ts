export type Progress = { update(fraction: number): void; stop(): void }

const STEPS = 1000

/** A bar on standard error if that is a terminal, and nothing otherwise. */
export async function progressBar(): Promise<Progress | undefined> {
  if (!process.stderr.isTTY) return undefined
  const { SingleBar, Presets } = await import('cli-progress')
  const format = '{bar} {percentage}%  {eta_formatted} left'
  const bar = new SingleBar(
    { format, clearOnComplete: true, gracefulExit: false, etaBuffer: 200, linewrap: true },
    Presets.shades_classic,
  )
  bar.start(STEPS, 0)
  return { update: (fraction) => bar.update(fraction * STEPS), stop: () => bar.stop() }
}
