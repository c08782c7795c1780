// `npm test` builds first, but Vitest or Playwright run by themselves would test whatever was last built.
import { fileURLToPath } from 'node:url'
import { whyStale } from '../../scripts/staleness.mjs'

const ROOT = fileURLToPath(new URL('../..', import.meta.url))
const reasons = new Map()

/** Throws unless `kernels`, `app` or `library` was built from the sources as they are. */
export function requireBuilt(part) {
  if (!reasons.has(part)) reasons.set(part, whyStale(ROOT, part))
  if (!reasons.get(part)) return
  throw new Error(`The build of the ${part} is stale: ${reasons.get(part)}. Run \`node scripts/build.mjs ${part}\`.`)
}

/** Playwright's setup. Every one of its tests drives the built app. */
export default () => requireBuilt('app')
